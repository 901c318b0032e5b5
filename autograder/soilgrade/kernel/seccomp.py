"""Linux seccomp: a list of the system calls that a calculation needs. Every other call fails.

This is what denies sockets of every kind, new processes, signals, and changes to other files' owners and modes.
"""

import ctypes
import errno
import os
import struct
from functools import cache

from soilgrade.kernel.landlock import checked, libc

_NEEDED = """
    read write readv writev pread64 pwrite64 lseek close dup dup2 dup3 pipe pipe2 fcntl flock fsync fdatasync ftruncate
    open openat stat lstat fstat newfstatat statx access faccessat faccessat2 readlink readlinkat getdents getdents64
    getcwd chdir fchdir mkdir mkdirat rmdir unlink unlinkat rename renameat renameat2 sendfile
    mmap munmap mremap mprotect madvise brk membarrier
    futex set_robust_list rseq set_tid_address sched_yield sched_getaffinity getcpu exit exit_group restart_syscall
    rt_sigaction rt_sigprocmask rt_sigreturn sigaltstack alarm setitimer getitimer
    poll ppoll select pselect6 epoll_create1 epoll_ctl epoll_wait epoll_pwait nanosleep clock_nanosleep
    clock_gettime clock_getres gettimeofday time times getrusage getrlimit getrandom uname sysinfo
    getpid getppid gettid getuid geteuid getgid getegid
"""
_ALLOW, _FAIL_WITH = 0x7FFF0000, 0x00050000
_EQUALS, _MASKED_EQUALS = 4, 7
_CLONE_THREAD = 0x10000
_SET_SECCOMP, _FILTER_MODE = 22, 2
_INSTRUCTION_BYTES = 8


def is_available() -> bool:
    try:
        _library()
    except OSError:
        return False
    return True


@cache
def compile_filter() -> bytes:
    """The filter as a BPF program. libseccomp knows each architecture's call numbers."""
    library = _library()
    context = ctypes.c_void_p(library.seccomp_init(ctypes.c_uint32(_FAIL_WITH | errno.EPERM)))

    def add(action: int, name: str, *conditions: tuple[int, int, int, int]) -> None:
        number = library.seccomp_syscall_resolve_name(name.encode())
        packed = b"".join(struct.pack("=IIQQ", *condition) for condition in conditions)
        if number >= 0:
            library.seccomp_rule_add_array(context, ctypes.c_uint32(action), number, len(conditions), packed or None)

    for name in _NEEDED.split():
        add(_ALLOW, name)
    add(_ALLOW, "clone", (0, _MASKED_EQUALS, _CLONE_THREAD, _CLONE_THREAD))
    add(_ALLOW, "prlimit64", (2, _EQUALS, 0, 0))  # Limits may be read, not set.
    # Given these answers, the C library and Python fall back on calls that are allowed.
    add(_FAIL_WITH | errno.ENOSYS, "clone3")
    add(_FAIL_WITH | errno.ENOTTY, "ioctl")
    with os.fdopen(os.memfd_create("filter"), "rb") as program:
        checked(library.seccomp_export_bpf(context, program.fileno()))
        library.seccomp_release(context)
        program.seek(0)
        return program.read()


def restrict() -> None:
    """Install the filter. The process must have given up new privileges."""
    program = compile_filter()
    instructions = ctypes.create_string_buffer(program)
    header = struct.pack("HP", len(program) // _INSTRUCTION_BYTES, ctypes.addressof(instructions))
    checked(libc().prctl(_SET_SECCOMP, ctypes.c_ulong(_FILTER_MODE), header))


@cache
def _library() -> ctypes.CDLL:
    library = ctypes.CDLL("libseccomp.so.2")
    library.seccomp_init.restype = ctypes.c_void_p
    return library
