import pytest

import soilmech as sm


def refusal(problem, given):
    """The English message with which a problem refuses these data."""
    with pytest.raises(sm.InputError) as error:
        sm.solve(problem, given)
    return error.value.text.en


def warned(solution, words):
    return any(words in warning.en for warning in solution.warnings)
