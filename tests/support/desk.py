"""A person at the desk, in a browser that can reach nothing but the server."""

from contextlib import contextmanager

from playwright.sync_api import expect

from support.classes import SOILGRADE
from support.servers import TOKEN, free_port, serving


@contextmanager
def opened_desk(browser, *arguments):
    port = free_port()
    address = f"http://127.0.0.1:{port}"
    with (
        serving([*SOILGRADE, "open", *arguments, "--no-browser", "--port", str(port)], f"{address}/api"),
        browser.new_context(viewport={"width": 1366, "height": 768}, timezone_id="Europe/Moscow") as context,
    ):
        context.set_default_timeout(120_000)
        context.route(lambda url: not url.startswith(address), lambda route: route.abort())
        page = context.new_page()
        page.goto(f"{address}/?token={TOKEN}")
        yield Person(page)


class Person:
    def __init__(self, page):
        self.page, self.view, self.message = page, page.locator(".desk-view"), page.locator(".desk-message")

    def go(self, entry, heading=None):
        self.page.locator(".desk-nav").get_by_role("button", name=entry).click()
        self.sees(heading or entry, self.view.locator("h1"))

    def press(self, label, told=None):
        self.view.get_by_role("button", name=label, exact=True).click()
        if told:
            self.sees(told, self.message)

    def sees(self, words, where=None):
        expect(where or self.view).to_contain_text(words)
        expect(self.page.locator(".desk-busy")).to_have_count(0)

    def field(self, label):
        named = self.view.locator(".desk-field", has=self.page.get_by_text(label, exact=True))
        return named.locator("input, select, textarea")

    def choose(self, label, path):
        with self.page.expect_file_chooser() as chooser:
            self.view.get_by_role("button", name=label).click()
        chooser.value.set_files(path)
        self.sees(f"✓ {path.name}")

    def drop(self, label, path):
        make = """([name, bytes]) => {
            const carried = new DataTransfer();
            carried.items.add(new File([new Uint8Array(bytes)], name));
            return carried;
        }"""
        carried = self.page.evaluate_handle(make, [path.name, list(path.read_bytes())])
        self.view.get_by_role("button", name=label).dispatch_event("drop", {"dataTransfer": carried})
        self.sees(f"✓ {path.name}")

    def download(self, label):
        with self.page.expect_download() as started:
            self.page.locator(".desk .file", has_text=label).first.click()
        return started.value.path().read_bytes()
