"""The public names and commands as plain data, and how a later description may differ from a stored one."""

import argparse
import dataclasses
import enum
import inspect
from unittest import mock

EMPTY = inspect.Parameter.empty
POSITIONAL = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD")
VARIADIC = ("VAR_POSITIONAL", "VAR_KEYWORD")
PROTOCOL = ("__call__", "__getitem__", "__setitem__", "__contains__", "__add__", "__bool__")


def parameters(function):
    """[name, kind] of each parameter, and its default: a plain value as Python writes it, else "..."."""
    return [
        [each.name, each.kind.name, *([] if each.default is EMPTY else [_written(each.default)])]
        for each in inspect.signature(function).parameters.values()
    ]


def members(kind):
    """A class's public attributes; a method comes with its parameters."""
    if issubclass(kind, enum.Enum):
        return dict.fromkeys(kind.__members__)
    declared = [name for base in kind.__mro__ for name in inspect.get_annotations(base)]
    names = [*declared, *dir(kind), *(field.name for field in _fields(kind))]
    found = {name: getattr(kind, name, None) for name in names if not name.startswith("_") or name in PROTOCOL}
    return {name: parameters(value) if inspect.isfunction(value) else None for name, value in found.items()}


def broken_calls(old, new):
    """Why a call written for the parameters `old` could fail or change under `new`."""
    now = {name: (place, kind, default) for place, (name, kind, *default) in enumerate(new)}
    faults, matched = [], set()
    for place, (name, kind, *default) in enumerate(old):
        if kind in VARIADIC:
            if kind not in [entry[1] for entry in new]:
                faults.append(f"*{name} is gone")
            continue
        unnamed = kind == "POSITIONAL_ONLY" or name == "self"
        heir = new[place][0] if unnamed and place < len(new) else name
        if heir not in now:
            faults.append(f"{name} is gone")
            continue
        matched.add(heir)
        new_place, new_kind, new_default = now[heir]
        if kind in POSITIONAL and (new_kind not in POSITIONAL or new_place != place):
            faults.append(f"{name} has moved")
        if not unnamed and new_kind == "POSITIONAL_ONLY":
            faults.append(f"{name} can no longer be named")
        if default and (not new_default or default not in (["..."], new_default)):
            faults.append(f"{name} has another default")
    required = [name for name, kind, *default in new if not default and kind not in VARIADIC]
    return faults + [f"{name} is new and required" for name in required if name not in matched]


def verbs(main):
    """The parser of each verb of a command."""
    parsers = []

    def stop(parser, *arguments, **options):
        parsers.append(parser)
        raise SystemExit(0)

    with mock.patch.object(argparse.ArgumentParser, "parse_args", stop):
        try:
            main(["--help"])
        except SystemExit:
            (choice,) = (action for action in parsers[0]._actions if isinstance(action.choices, dict))
            return choice.choices
    raise AssertionError("the command never parsed its arguments")


def _fields(kind):
    return dataclasses.fields(kind) if dataclasses.is_dataclass(kind) else ()


def _written(default):
    return repr(default) if default is None or isinstance(default, bool | int | float | str) else "..."
