import os

import pytest


def need(present, reason):
    """Skip a test whose program is missing. `.ci/run` installs them all, so there it is a failure."""
    if not present:
        (pytest.fail if os.environ.get("SOILMECH_REQUIRE_ALL") else pytest.skip)(reason)
