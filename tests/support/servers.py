"""Servers on loopback that stop when the test ends."""

import os
import socket
import subprocess
import tempfile
import time
import urllib.error
import urllib.request
from contextlib import contextmanager

TOKEN = "test-token"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def serving(command, url, *, cwd=None, env=None, seconds=180):
    """Run `command` until `url` answers. Jupyter servers take TOKEN as their token."""
    environment = os.environ | {"JUPYTER_TOKEN": TOKEN} | (env or {})
    with tempfile.TemporaryFile() as log:
        server = subprocess.Popen(command, cwd=cwd, env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        try:
            deadline = time.monotonic() + seconds
            while not _answers(url):
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"{url} never answered")
                time.sleep(0.3)
            yield server
        finally:
            server.terminate()
            try:
                server.wait(30)
            except subprocess.TimeoutExpired:
                server.kill()
            log.seek(0)
            print(log.read().decode("utf-8", "replace")[-6000:])


def _answers(url):
    try:
        urllib.request.build_opener(urllib.request.ProxyHandler({})).open(url, timeout=5).close()
    except urllib.error.HTTPError as error:
        return error.code < 500 and error.code != 404  # A proxy answers before the server behind it is up.
    except OSError:
        return False
    return True
