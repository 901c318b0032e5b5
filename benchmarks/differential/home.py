"""The oracle: what the self-check says after Restart and Run All on a simulated student's computer."""

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.connect import write_connection_file

from benchmarks.differential.editor import HOME_LIBRARY, HOME_LIBRARY_SOURCE, Cell

_SECONDS = 300
_ROW = re.compile(r"(?m)^\s*(\d+)\. .*\t\s*([\d.,]+)\s*\t\s*[\d.,]+\s*$")


@dataclass(frozen=True)
class Seen:
    """Points by task: where Run All stops at an error, and after every cell has been run in spite of errors."""

    at_first_error: dict[str, float]
    at_end: dict[str, float]


class Home:
    def __init__(self, homeworks: list[str]) -> None:
        command = [sys.executable, "-m", "benchmarks.differential.kernels", *homeworks]
        environment = os.environ | {
            "OPENBLAS_NUM_THREADS": "1",
            "MPLBACKEND": "module://matplotlib_inline.backend_inline",
        }
        environment["PYDEVD_DISABLE_FILE_VALIDATION"] = "1"
        environment.pop("JUPYTERHUB_USER", None)
        self._server = subprocess.Popen(
            command, stdin=subprocess.PIPE, encoding="utf-8", cwd=Path(__file__).parents[2], env=environment
        )

    def close(self) -> None:
        self._server.communicate()

    def run_all(self, cells: list[Cell], is_equipped: bool) -> Seen:
        """Save each cell's outputs into it. An equipped computer has one more library, a file and a keyboard."""
        with self._kernel(is_equipped) as client:
            at_first_error = None
            for cell in cells:
                if cell["cell_type"] == "code" and cell["source"].strip():
                    is_ok, cell["outputs"] = _execute(client, cell["source"], is_equipped)
                    if not is_ok and at_first_error is None:
                        at_first_error = _self_check(client)[0]
            at_end, outputs = _self_check(client)
        cells.append({"cell_type": "code", "metadata": {}, "source": "hw.summary()", "outputs": outputs})
        return Seen(at_end if at_first_error is None else at_first_error, at_end)

    @contextmanager
    def _kernel(self, is_equipped: bool) -> Iterator[BlockingKernelClient]:
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
            folder = Path(name)
            if is_equipped:
                (folder / f"{HOME_LIBRARY}.py").write_text(HOME_LIBRARY_SOURCE, encoding="utf-8")
                (folder / "notes.txt").write_text("notes", encoding="utf-8")
            _, connection = write_connection_file(str(folder / "kernel.json"), ip=f"{folder}/port", transport="ipc")
            print(folder, file=self._server.stdin, flush=True)
            client = BlockingKernelClient()
            client.load_connection_info(connection)
            try:
                deadline = time.monotonic() + _SECONDS
                while len(list(folder.glob("port-*"))) < 5 and time.monotonic() < deadline:
                    time.sleep(0.02)
                client.start_channels(hb=False, control=False)
                _wait_for_output_channel(client)
                yield client
            finally:
                client.stop_channels()
                print(file=self._server.stdin, flush=True)


def _wait_for_output_channel(client: BlockingKernelClient) -> None:
    while True:
        client.kernel_info(reply=True, timeout=_SECONDS)
        if client.iopub_channel.socket.poll(200):
            return


def _execute(
    client: BlockingKernelClient, source: str, has_keyboard: bool = False, is_counted: bool = True
) -> tuple[bool, list[dict[str, Any]]]:
    outputs = []

    def keep(message: dict[str, Any]) -> None:
        if message["msg_type"] == "display_data":
            outputs.append({"output_type": "display_data", "metadata": {}, "data": message["content"]["data"]})

    reply = client.execute_interactive(
        source,
        store_history=is_counted,
        allow_stdin=has_keyboard,
        stop_on_error=False,
        timeout=_SECONDS,
        output_hook=keep,
        stdin_hook=lambda request: client.input(request["content"]["prompt"]),  # The prompt is what to type.
    )
    return reply["content"]["status"] == "ok", outputs


def _self_check(client: BlockingKernelClient) -> tuple[dict[str, float], list[dict[str, Any]]]:
    """The summary's table, read as text. It is empty if the workbook was never opened."""
    _, outputs = _execute(client, "hw.summary()", is_counted=False)
    html = "".join(output["data"].get("text/html", "") for output in outputs).replace("\n", " ")
    text = re.sub(r"<[^>]+>", "", html.replace("</tr>", "\n").replace("</td>", "\t"))
    points = {f"task{number}": float(earned.replace(",", ".")) for number, earned in _ROW.findall(text)}
    if outputs and not points:
        raise RuntimeError(f"cannot read the self-check's summary: {text}")
    return points, outputs
