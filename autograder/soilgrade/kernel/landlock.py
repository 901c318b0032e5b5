"""Linux Landlock: the calling process keeps access to the listed files and loses all others."""

import ctypes
import os
import stat
import struct
from collections.abc import Iterable
from functools import cache

# These three calls have the same numbers on every architecture.
_CREATE_RULESET, _ADD_RULE, _RESTRICT_SELF = 444, 445, 446
_ASK_VERSION = 1
_PATH_BENEATH = 1

_WRITE_FILE, _READ_FILE, LIST, _REMOVE_FOLDER, _REMOVE_FILE = (1 << bit for bit in range(1, 6))
_MAKE_FOLDER, _MAKE_FILE, _MOVE, _TRUNCATE = 1 << 7, 1 << 8, 1 << 13, 1 << 14
READ = _READ_FILE | LIST
WRITE = READ | _WRITE_FILE | _REMOVE_FOLDER | _REMOVE_FILE | _MAKE_FOLDER | _MAKE_FILE | _MOVE | _TRUNCATE
_FILE_RIGHTS = _READ_FILE | _WRITE_FILE | _TRUNCATE
_RIGHTS_KNOWN_TO_VERSION = {1: 13, 2: 14, 3: 15, 4: 15}
_RIGHTS_KNOWN_LATER = 16
_FIRST_VERSION_WITH_SCOPES = 6
_SCOPE_SOCKETS_AND_SIGNALS = 0b11


@cache
def libc() -> ctypes.CDLL:
    return ctypes.CDLL(None, use_errno=True)


def checked(result: int) -> int:
    if result < 0:
        raise OSError(ctypes.get_errno(), os.strerror(ctypes.get_errno()))
    return result


def version() -> int:
    """The kernel's Landlock version, or 0 if it has none."""
    return max(0, _call(_CREATE_RULESET, None, 0, _ASK_VERSION))


def restrict(rules: Iterable[tuple[str, int]]) -> None:
    """Allow only these rights beneath these paths. The process must have given up new privileges."""
    abi = version()
    handled = (1 << _RIGHTS_KNOWN_TO_VERSION.get(abi, _RIGHTS_KNOWN_LATER)) - 1
    scopes = _SCOPE_SOCKETS_AND_SIGNALS if abi >= _FIRST_VERSION_WITH_SCOPES else 0
    attributes = struct.pack("=QQQ", handled, 0, scopes)
    ruleset = checked(_call(_CREATE_RULESET, attributes, len(attributes), 0))
    for path, rights in rules:
        _allow(ruleset, path, rights & handled)
    checked(_call(_RESTRICT_SELF, ruleset, 0))
    os.close(ruleset)


def _allow(ruleset: int, path: str, rights: int) -> None:
    try:
        target = os.open(path, os.O_PATH)
    except OSError:
        return
    if not stat.S_ISDIR(os.fstat(target).st_mode):
        rights &= _FILE_RIGHTS
    checked(_call(_ADD_RULE, ruleset, _PATH_BENEATH, struct.pack("=Qi", rights, target), 0))
    os.close(target)


def _call(*arguments: int | bytes | None) -> int:
    return int(libc().syscall(*(ctypes.c_long(item) if isinstance(item, int) else item for item in arguments)))
