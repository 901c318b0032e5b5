"""What only some systems offer. `SOILGRADE_DISABLE=fork,confinement,exchange` switches any of it off."""

import os
import sys
from typing import Literal

Feature = Literal["fork", "confinement", "exchange"]


def is_offered(feature: Feature) -> bool:
    if feature in os.environ.get("SOILGRADE_DISABLE", "").replace(" ", "").split(","):
        return False
    # macOS has fork, but its system libraries may crash in a forked child.
    return sys.platform != "win32" if feature == "exchange" else sys.platform == "linux"
