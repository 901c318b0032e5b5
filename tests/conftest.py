import gc
import os
import shutil

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, max_examples=40, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """The longest files start first, so that the processes finish together."""
    items.sort(key=lambda item: not item.path.stem.endswith(("_in_browser", "every_homework", "test_lessons")))


def pytest_collection_finish():
    """The collector's walks through SymPy and thousands of collected tests would take a tenth of the run."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def _own_language(monkeypatch):
    """`set_language` lasts for the process; a test must not inherit another's choice."""
    monkeypatch.setenv("SOILMECH_LANG", "ru")


@pytest.fixture(scope="module")
def browser():
    from playwright.sync_api import expect, sync_playwright

    from support.needs import need

    names = ("chromium", "chromium-browser", "google-chrome")
    path = os.environ.get("SOILMECH_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    need(path, "no Chromium on PATH; install it or set SOILMECH_CHROMIUM to a Chrome or Edge executable")
    expect.set_options(timeout=120_000)
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path, args=["--disable-gpu", "--disable-quic"])
        yield launched
        launched.close()


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1400, "height": 1000})
    context.set_default_timeout(120_000)
    yield context.new_page()
    context.close()
