"""Turn whatever a student assigned into plain data, so that no object of theirs takes part in marking."""

import contextlib
import io
import math
import numbers
import reprlib
from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from soilmech.workbook.slip import described

LONGEST_TEXT = 200


def as_data(value: object) -> object:
    """None, a bool, a finite number or a short text; anything else becomes `{"unreadable": how it looks}`."""
    if value is None or value is Ellipsis:
        return None
    try:
        return _scalar(value)
    except Exception:  # a student's object may raise anything
        return {"unreadable": _look(value)}


def outputs(answer: object, parameters: Sequence[str], probes: Sequence[Sequence[float]]) -> object:
    """What a function or a SymPy formula gives on each row of inputs."""
    if answer is None or answer is Ellipsis:
        return None
    if not (_is_sympy(answer) or callable(answer)):
        return {"unreadable": _look(answer)}
    with contextlib.redirect_stdout(printed := _Printed()):
        results = [_output(answer, dict(zip(parameters, probe, strict=True))) for probe in probes]
    if all(isinstance(result, dict) and "failed" in result for result in results):
        return results[0]
    if printed.is_used and None in results:
        return {"prints": True}
    # A function whose body is still `...` is no answer yet.
    return None if all(result is None for result in results) else {"outputs": results}


class _Printed(io.TextIOBase):
    """Keeps a function's printing off the screen while it is tried many times."""

    is_used = False

    def write(self, text: str) -> int:
        self.is_used = True
        return len(text)


def _scalar(value: Any) -> object:
    if isinstance(value, bool):
        return value
    if isinstance(value, str):
        return str(value)[:LONGEST_TEXT] if len(value) <= LONGEST_TEXT else {"unreadable": _look(value)}
    if _is_decimal_comma(value):
        return f"{value[0]},{value[1]}"
    if _library(value) == "pint":
        return as_data(f"{float(value.magnitude)} {value.units:~C}")
    if _library(value) == "numpy" and value.size == 1:
        return as_data(value.item())
    if _is_sympy(value) and value.is_Boolean:
        return bool(value)
    if isinstance(value, numbers.Real | Decimal) or _is_sympy(value):
        number = float(value)
        if math.isfinite(number):
            return number
    raise ValueError("not one plain value")


def _output(answer: object, inputs: Mapping[str, float]) -> object:
    try:
        return as_data(_apply(answer, inputs))
    except Exception as error:
        return {"failed": described(error)}


def _apply(answer: Any, inputs: Mapping[str, float]) -> object:
    if not _is_sympy(answer) or callable(answer):
        # The statement's names in another order still mean what the statement says.
        code = getattr(answer, "__code__", None)
        names = code.co_varnames[: code.co_argcount] if code else ()
        return answer(*(inputs[name] for name in (names if set(names) == set(inputs) else inputs)))
    unknown = sorted(symbol.name for symbol in answer.free_symbols if symbol.name not in inputs)
    if unknown:
        raise NameError(", ".join(unknown))
    return answer.subs({symbol: inputs[symbol.name] for symbol in answer.free_symbols})


def _is_decimal_comma(value: object) -> bool:
    """Python reads `0,69` as a pair of whole numbers."""
    return type(value) is tuple and len(value) == 2 and all(type(part) is int for part in value) and value[1] >= 0


def _is_sympy(value: object) -> bool:
    return _library(value) == "sympy"


def _library(value: object) -> str:
    return type(value).__module__.partition(".")[0]


def _look(value: object) -> str:
    try:
        return reprlib.repr(value)[:LONGEST_TEXT]
    except Exception:
        return type(value).__name__[:LONGEST_TEXT]
