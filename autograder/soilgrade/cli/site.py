"""`site`."""

import argparse

from soilgrade.actions.publishing import build_site
from soilgrade.cli.common import open_class, show, showing_progress
from soilmech.text import Text


def site(arguments: argparse.Namespace) -> int:
    folder = open_class(arguments)
    with showing_progress(arguments, Text("Сборка сайта", "Building the site")) as progress:
        outcome = build_site(folder, arguments.out, arguments.pyodide, progress)
    return show(arguments, outcome)
