"""What a kernel may touch: Python's libraries, the workbook runtime and its own scratch folder."""

import ctypes
import os
import site
import sys
import sysconfig
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import soilmech
from soilgrade.features import is_offered
from soilgrade.kernel import landlock, seccomp
from soilgrade.kernel.job import MAX_FILE_BYTES, MEGABYTE, Limits
from soilmech.text import Text

# The parts of soilmech that a homework notebook needs. None of them can solve anything.
STUDENT_MODULES = ("workbook", "text", "errors")
_OUR_PACKAGES = ("soilmech", "soilgrade")
_SYSTEM_FOLDERS = ("/lib", "/lib64", "/usr/lib", "/usr/lib64", "/usr/local/lib", "/usr/share/fonts")
_SYSTEM_FILES = ("/etc/ld.so.cache", "/etc/localtime", "/dev/urandom")
_NO_NEW_PRIVILEGES = 38
_MAX_OPEN_FILES = 256

_UNCONFINED = Text(
    "Внимание: код студентов выполняется БЕЗ ИЗОЛЯЦИИ, с доступом к вашим файлам и сети ({reason}).",
    "Warning: students' code runs UNCONFINED, with access to your files and the network ({reason}).",
)
_NOT_OFFERED = Text("изоляция отключена или система — не Linux", "it is switched off, or this system is not Linux")
_NO_LANDLOCK = Text("в ядре Linux не включён Landlock", "this Linux kernel does not have Landlock enabled")
_NO_SECCOMP = Text("не установлена библиотека libseccomp", "the libseccomp library is not installed")


def why_unconfined() -> Text | None:
    """None if kernels are confined on this machine."""
    if not is_offered("confinement"):
        return _NOT_OFFERED
    if not landlock.version():
        return _NO_LANDLOCK
    return None if seccomp.is_available() else _NO_SECCOMP


def unconfined_warning() -> Text | None:
    reason = why_unconfined()
    return reason and _UNCONFINED.format(reason=reason)


def prepare(secrets: tuple[str, ...]) -> None:
    """Do once, before forking, the work that every kernel's confinement shares."""
    _library_rules(secrets)
    seccomp.compile_filter()


def confine(scratch: Path, secrets: tuple[str, ...]) -> None:
    """Confine this process for good. It must have one thread. `secrets` stay closed even among the libraries."""
    one, zero = ctypes.c_ulong(1), ctypes.c_ulong(0)
    seccomp.compile_filter()
    landlock.checked(landlock.libc().prctl(_NO_NEW_PRIVILEGES, one, zero, zero, zero))
    landlock.restrict([*_library_rules(secrets), (str(scratch), landlock.WRITE), (os.devnull, landlock.WRITE)])
    seccomp.restrict()


def limit_resources(limits: Limits) -> None:
    """Linux only: memory is counted on top of what the preloaded libraries already take."""
    import resource

    pages = int(Path("/proc/self/statm").read_text(encoding="ascii").split()[0])
    for kind, wanted in (
        (resource.RLIMIT_AS, pages * resource.getpagesize() + limits.memory_mb * MEGABYTE),
        (resource.RLIMIT_FSIZE, MAX_FILE_BYTES),
        (resource.RLIMIT_CPU, int(limits.notebook_seconds) + 2),
        (resource.RLIMIT_NOFILE, _MAX_OPEN_FILES),
        (resource.RLIMIT_CORE, 0),
    ):
        ceiling = resource.getrlimit(kind)[1]
        value = wanted if ceiling == resource.RLIM_INFINITY else min(wanted, ceiling)
        # At its hard limit of time a process gets SIGKILL, which would be taken for the system's doing.
        soft = value - 1 if kind == resource.RLIMIT_CPU else value
        resource.setrlimit(kind, (soft, value))


@cache
def _library_rules(secrets: tuple[str, ...]) -> list[tuple[str, int]]:
    package = Path(soilmech.__file__).resolve().parent
    sites = [*site.getsitepackages(), *([site.getusersitepackages()] if site.ENABLE_USER_SITE else [])]
    roots = [*sites, sysconfig.get_path("stdlib"), f"{sys.base_prefix}/lib", *_SYSTEM_FOLDERS]
    ours = [package, Path(__file__).parents[1], *(Path(folder, name) for folder in sites for name in _OUR_PACKAGES)]
    closed = {path.resolve() for path in (*ours, *map(Path, secrets)) if path.exists()}
    rules = [rule for root in {Path(root).resolve() for root in roots} for rule in _all_but(root, closed)]
    modules = [str(package / (name + suffix)) for name in STUDENT_MODULES for suffix in ("", ".py")]
    return [*rules, (str(package), landlock.LIST), *((path, landlock.READ) for path in (*modules, *_SYSTEM_FILES))]


def _all_but(root: Path, closed: set[Path]) -> Iterator[tuple[str, int]]:
    """Landlock can only allow, so a folder that holds something closed is allowed entry by entry."""
    if root in closed:
        return
    inside = {path for path in closed if path.is_relative_to(root)}
    if not inside:
        yield str(root), landlock.READ
        return
    yield str(root), landlock.LIST
    for entry in root.iterdir():
        if not entry.is_symlink():
            yield from _all_but(entry, inside)
