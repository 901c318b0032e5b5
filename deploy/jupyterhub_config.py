"""JupyterHub for one class. docs/server.md explains the set-up."""

import os

from soilgrade.hub import configure

home = os.environ.get("SOILMECH_HOME", "/srv/soilmech")
c = get_config()  # noqa: F821
configure(
    c,
    f"{home}/class",
    instructors=os.environ["SOILMECH_INSTRUCTORS"].split(),
    exchange=f"{home}/exchange",
    settings=f"{home}/settings",
    formgrader_port=int(os.environ.get("SOILMECH_FORMGRADER_PORT", "9999")),
)

# Passwords must not cross a network in the clear: put a web server with HTTPS in front of this address.
c.JupyterHub.bind_url = "http://127.0.0.1:8000"
