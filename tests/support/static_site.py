"""A plain web server on loopback, and a student's hands on the site's page."""

import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

# A name other than localhost makes the page an insecure context, as on a department's server without HTTPS.
ADDRESS = "http://course.test/"


@contextmanager
def hosting(folder):
    """Gives a browser's proxy setting, and a list of its requests: (address, status, bytes sent).

    The server answers for ADDRESS from the folder, uncompressed, and refuses every other host.
    """
    requests = []

    class Handler(SimpleHTTPRequestHandler):
        def translate_path(self, path):
            return super().translate_path(urlsplit(path).path)

        def send_head(self):
            return super().send_head() if self.path.startswith(ADDRESS) else self.send_error(403)

        def log_request(self, code="-", size="-"):
            file = Path(self.translate_path(self.path))
            requests.append((self.path, int(code), file.stat().st_size if code == 200 and file.is_file() else 0))

        def log_message(self, *arguments):
            pass

    class Server(ThreadingHTTPServer):
        request_queue_size = 64

        def handle_error(self, *arguments):
            """A page that is left breaks its connections."""

    with Server(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield {"server": f"http://127.0.0.1:{server.server_port}"}, requests
        finally:
            server.shutdown()


def cell(page, text):
    """The code cell whose source has this text."""
    return page.locator(".jp-CodeCell", has=page.locator(".cm-content", has_text=text)).first


def output(page, text):
    return cell(page, text).locator(".jp-OutputArea")


def write(page, text, source):
    cell(page, text).locator(".cm-content").click()
    page.keyboard.press("Control+A")
    page.keyboard.insert_text(source)


def run(page, text):
    cell(page, text).locator(".cm-content").click()
    page.keyboard.press("Control+Enter")


def wait_until(page, **state):
    page.locator("#site-status" + "".join(f"[data-{key}='{value}']" for key, value in state.items())).wait_for()
