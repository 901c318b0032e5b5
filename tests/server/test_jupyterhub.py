"""A real JupyterHub on loopback, with system accounts and PAM, set up by the files in deploy/.

The accounts exist only in the hub's own mount namespace, so the machine keeps none of them.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from playwright.sync_api import expect

from support.classes import as_bytes, cell_of, stored_points, work_of
from support.jupyterlab import run_all_cells
from support.needs import need
from support.servers import free_port, serving

DEPLOY = Path(__file__).parents[2] / "deploy"
ACCOUNTS = {"grader": 61001, "teacher": 61002, "sim01": 61003}
PASSWORD = "only-for-this-test"
START = """set -e
for file in passwd shadow group; do mount --bind "$SOILMECH_HOME/etc/$file" "/etc/$file"; done
"$1/prepare.sh" "$SOILMECH_HOME/roster.csv" en
cd "$SOILMECH_HOME/class"
sed -i 's/^seed = .*/seed = "test"/' class.toml
runuser -u grader -- ../env/bin/soilgrade issue . hw1
cd ../hub
shift
exec "$SOILMECH_HOME/env/bin/jupyterhub" "$@"
"""


def write_accounts(home):
    hashed = subprocess.check_output(["openssl", "passwd", "-6", PASSWORD], encoding="ascii").strip()
    files = {"passwd": ["root:x:0:0::/root:/bin/sh"], "group": ["root:x:0:"], "shadow": ["root:*:20000::::::"]}
    for name, number in ACCOUNTS.items():
        (home / name).mkdir(mode=0o700)
        os.chown(home / name, number, number)
        files["passwd"].append(f"{name}:x:{number}:{number}::{home / name}:/bin/sh")
        files["group"].append(f"{name}:x:{number}:")
        files["shadow"].append(f"{name}:{hashed}:20000::::::")
    (home / "etc").mkdir()
    for name, lines in files.items():
        (home / "etc" / name).write_text("\n".join(lines) + "\n", encoding="utf-8")


@pytest.fixture
def hub(browser):
    environment = os.environ.get("SOILMECH_HUB_ENV")
    need(environment, "SOILMECH_HUB_ENV names no environment with soilmech[hub] that all users can read; see .ci/run")
    need(os.geteuid() == 0, "the hub starts servers under other accounts, which takes root")
    home = Path(tempfile.mkdtemp(prefix="soilmech-hub-"))
    home.chmod(0o755)
    (home / "env").symlink_to(environment)
    (home / "roster.csv").write_text("id,name\nsim01,Simulated Student\n", encoding="utf-8")
    write_accounts(home)
    address = f"http://127.0.0.1:{free_port()}"
    options = [
        f"--config={DEPLOY / 'jupyterhub_config.py'}",
        f"--JupyterHub.bind_url={address}",
        f"--JupyterHub.hub_bind_url=http://127.0.0.1:{free_port()}",
        f"--ConfigurableHTTPProxy.api_url=http://127.0.0.1:{free_port()}",
    ]
    env = {"SOILMECH_HOME": str(home), "SOILMECH_INSTRUCTORS": "teacher", "SOILMECH_FORMGRADER_PORT": str(free_port())}
    command = ["unshare", "--mount", "sh", "-c", START, "sh", DEPLOY, *options]
    try:
        with serving(command, f"{address}/hub/api", env=env):
            yield address, home
    finally:
        shutil.rmtree(home)


def sign_in(browser, address, name, destination):
    page = browser.new_context(viewport={"width": 1400, "height": 1000}).new_page()
    page.set_default_timeout(120_000)
    page.route(lambda url: not url.startswith(address), lambda route: route.abort())
    page.goto(f"{address}/hub/login?next={destination}")
    page.fill("#username_input", name)
    page.fill("#password_input", PASSWORD)
    page.click("#login_submit")
    return page


def formgrader_action(page, url, button, confirmation):
    page.goto(url)
    page.locator(f"td.{button} a").click()
    page.get_by_text(confirmation).wait_for()


def assignment_list(page):
    page.get_by_role("menuitem", name="Nbgrader").click()
    page.locator(".lm-Menu").get_by_text("Assignment List").click()
    page.locator("#refresh_assignments_list").click()


def test_a_homework_goes_round_and_the_student_stays_out(browser, hub):
    address, home = hub
    assignments = f"{address}/services/formgrader/formgrader/manage_assignments"
    teacher = sign_in(browser, address, "teacher", "/services/formgrader/")
    expect(teacher.locator(".desk .homework")).to_contain_text("hw1")
    teacher.get_by_role("menuitem", name="Nbgrader").wait_for()
    formgrader_action(teacher, assignments, "release", "Successfully released")

    student = sign_in(browser, address, "sim01", "/hub/spawn")
    expect(student.locator("h1", has_text="Soil mechanics and foundations")).to_be_visible()
    assignment_list(student)
    student.get_by_role("button", name="Fetch", exact=True).click()
    student.get_by_role("button", name="Submit").wait_for()

    # The answers go into the fetched file. No id is typed: the login supplies it.
    notebook, points = work_of(home / "class", "sim01", "careless")
    cell_of(notebook, "student-id")["source"] = 'student = ""'
    private = [home / "class/source/hw1/hw1.ipynb", home / "class/gradebook.db"]
    private += (home / "env").glob("lib/*/site-packages/soilgrade/solutions/en/hw1/hw1.ipynb")
    assert [path.is_file() for path in private] == [True] * 3
    (home / "sim01/hw1/hw1.ipynb").write_bytes(as_bytes(notebook))
    student.goto(f"{address}/user/sim01/lab/tree/hw1/hw1.ipynb?reset")
    run_all_cells(student, student.locator(".jp-NotebookPanel", has_text="Homework 1. Naming"))
    self_check = student.locator(".jp-OutputArea tr", has_text="Total, without").locator("td").nth(1)
    assert float(self_check.text_content()) == pytest.approx(points, abs=0.006)
    assignment_list(student)
    student.get_by_role("button", name="Submit").click()
    student.get_by_role("button", name="Fetch Feedback").wait_for()

    formgrader_action(teacher, assignments, "collect", "Successfully collected")
    submissions = f"{address}/services/formgrader/formgrader/manage_submissions/hw1"
    formgrader_action(teacher, submissions, "autograde", "Successfully autograded")
    formgrader_action(teacher, assignments, "generate-feedback", "Successfully generated feedback")
    formgrader_action(teacher, assignments, "release-feedback", "Successfully released feedback")
    assert stored_points(home / "class") == {"sim01": pytest.approx(points, abs=1e-3)}

    student.get_by_role("button", name="Fetch Feedback").click()
    student.get_by_text("view feedback").click()
    student.locator(".jp-DirListing-item", has_text="hw1.html").dblclick()
    expect(student.frame_locator(".jp-HTMLViewer iframe").locator("body")).to_contain_text("Simulated Student")

    assert student.goto(assignments).status == 403
    assert student.goto(f"{address}/user/sim01/formgrader").status == 404
    number = ACCOUNTS["sim01"]
    for path in private:
        read = subprocess.run(["cat", path], user=number, group=number, extra_groups=[], capture_output=True)
        assert b"Permission denied" in read.stderr
