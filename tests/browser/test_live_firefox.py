"""A lab in the usual Firefox, through WebDriver BiDi: Playwright drives only a build of its own."""

import json
import re
import shutil
import subprocess
from contextlib import closing, contextmanager
from itertools import count

import pytest
import websocket
from lab_work import NOTEBOOKS
from live_window import CELLS, PATIENCE, READY, RUN_ALL, WRITE, answers, errors, is_outside, shown

UNTIL = """async (argument) => {{
  while (!({})(argument)) await new Promise((resolve) => setTimeout(resolve, 200));
}}"""


class Firefox:
    def __init__(self, socket):
        self.socket, self.numbers, self.requests = socket, count(), []
        self.send("session.new", capabilities={"alwaysMatch": {"unhandledPromptBehavior": "accept"}})
        self.tab = self.send("browsingContext.create", type="tab")["context"]
        self.send("session.subscribe", events=["network.beforeRequestSent"])

    def send(self, method, **params):
        number = next(self.numbers)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := json.loads(self.socket.recv())).get("id") != number:
            self.requests.append(message["params"]["request"]["url"])
        assert message["type"] == "success", message
        return message["result"]

    def visit(self, address, name):
        self.send("browsingContext.navigate", context=self.tab, url=address, wait="complete")
        self.call(UNTIL.format(READY), name)

    def call(self, function, argument=None):
        expression = f"(async () => JSON.stringify(await ({function})({json.dumps(argument)}) ?? null))()"
        done = self.send(
            "script.evaluate", expression=expression, target={"context": self.tab}, awaitPromise=True
        )
        assert done["type"] == "success", done
        return json.loads(done["result"]["value"])


@contextmanager
def firefox(profile, proxy_port):
    """Start Firefox with a proxy that forwards nothing, so that it cannot leave this computer."""
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    if not program:
        pytest.skip("Firefox is not installed")
    preferences = {
        "network.proxy.type": 1,
        "network.proxy.failover_direct": False,
        "network.proxy.allow_bypass": False,
    }
    for scheme in "http", "ssl":
        preferences |= {f"network.proxy.{scheme}": "127.0.0.1", f"network.proxy.{scheme}_port": proxy_port}
    lines = (f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in preferences.items())
    (profile / "user.js").write_text("".join(lines), encoding="utf-8")
    command = [program, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = next(found[0] for line in process.stderr if (found := re.search(r"ws://\S+", line)))
            options = {"timeout": PATIENCE / 1000, "suppress_origin": True}
            with closing(websocket.create_connection(f"{address}/session", **options)) as socket:
                yield Firefox(socket)
        finally:
            process.terminate()


def test_a_lab_is_solved_in_firefox_and_is_still_there_after_a_reload(host, tmp_path):
    lab = NOTEBOOKS[1]
    address = f"{host.url}live/lab/index.html?path={lab.name}"
    with firefox(tmp_path, host.server_address[1]) as browser:
        browser.visit(address, lab.name)
        browser.call(WRITE, answers(lab))
        browser.call(RUN_ALL)
        cells = browser.call(CELLS)
        assert not errors(cells) and "All 7 steps pass" in shown(cells)
        browser.call(UNTIL.format("() => document.querySelector('.coevo-live svg.coevo-picture')"))
        assert "cannot see your files" not in browser.call("() => document.body.textContent")

        browser.call(UNTIL.format("() => !jupyterapp.shell.currentWidget.model.dirty"))
        browser.visit(address, lab.name)
        assert [cell["source"] for cell in browser.call(CELLS)] == [cell["source"] for cell in cells]
        assert address in browser.requests and not list(filter(is_outside, browser.requests))
