"""A plain static host, and a student's window on the notebooks that run in the browser."""

import json
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from itertools import groupby
from pathlib import Path
from urllib.parse import quote, urlsplit

import nbformat

from publish.cells import tags

PATIENCE = 120_000  # milliseconds: Python in a browser on a busy machine starts slowly
PATH = "/courses/tipping/"

READY = """(path) => {
  const panel = window.jupyterapp?.shell.currentWidget;
  return !document.getElementById("door") && panel?.context?.path === path
    && panel.sessionContext.session?.kernel?.status === "idle"
    && document.getElementById("live-python").textContent === "Python is ready";
}"""
# Most of a window's cost is its Python. Where a test needs none, the worker that would start it is left idle.
NO_PYTHON = "window.Worker = class extends EventTarget { postMessage() {} terminate() {} }"
CELLS = "() => jupyterapp.shell.currentWidget.model.toJSON().cells"
RUN_ALL = """() => new Promise((resolve, reject) => {
  jupyterapp.commands.execute("notebook:run-all-cells").then(() => resolve(), reject);
  setTimeout(() => reject(new Error("The cells were still running after ten minutes")), 600_000);
})"""
WRITE = """(sources) => {
  for (const { sharedModel: cell } of jupyterapp.shell.currentWidget.model.cells)
    if (cell.id in sources) cell.source = sources[cell.id];
}"""
SWAP = """async (path) => {
  const { model, sessionContext } = jupyterapp.shell.currentWidget;
  const code = "import ipywidgets; ipywidgets.Widget.close_all(); get_ipython().reset(new_session=False)";
  model.fromJSON(await (await fetch(new URL(`../files/${path}`, location).href)).json());
  await sessionContext.session.kernel.requestExecute({ code }).done;
}"""


class _Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        for prefix, folder in self.server.sites.items():
            if path.startswith(prefix):
                self.directory = str(folder)
                return super().translate_path(path.removeprefix(prefix))
        return ""

    def send_header(self, keyword, value):
        if keyword == "Content-Length":
            self.server.sent.append((self.path, int(value)))
        super().send_header(keyword, value)

    def end_headers(self):
        if self.server.cached:
            self.send_header("Cache-Control", "max-age=31536000")
        super().end_headers()

    def log_message(self, *_):
        pass


class Host(ThreadingHTTPServer):
    """Serves each folder in `sites` under its path. It is also the browser's proxy, and forwards nothing."""

    request_queue_size = 64

    def __init__(self, site, cached):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.sites, self.cached, self.sent = {PATH: site}, cached, []
        self.origin = f"http://127.0.0.1:{self.server_address[1]}"
        self.url = self.origin + PATH
        self.options = {
            "proxy": {"server": self.origin, "bypass": "127.0.0.1"},
            "viewport": {"width": 1280, "height": 800},
            "reduced_motion": "reduce",
        }

    def handle_error(self, *_):
        pass  # a page that closes drops its requests


@contextmanager
def hosting(site, cached=False):
    """Serve a site under a sub-path with no special headers, or else with leave to cache it for a year."""
    with Host(site, cached) as host:
        threading.Thread(target=host.serve_forever, daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()


def is_outside(url):
    parts = urlsplit(url)
    return parts.scheme in ("http", "https", "ws", "wss") and parts.hostname != "127.0.0.1"


@contextmanager
def watching(context):
    """Fail on a script error, or on a request to another computer from a page or any of its workers.

    Requests are watched and not intercepted, since that would turn off the browser's cache.
    """
    problems = []
    context.set_default_timeout(PATIENCE)
    context.on("request", lambda request: is_outside(request.url) and problems.append(request.url))
    context.on("weberror", lambda event: problems.append(event.error.stack or str(event.error)))
    with context:
        yield context
    assert not problems, problems


def errors(cells):
    outputs = [output for cell in cells for output in cell.get("outputs", [])]
    return ["\n".join(output["traceback"]) for output in outputs if output["output_type"] == "error"]


def shown(cells):
    """All that these cells have printed or displayed, as one text."""
    return json.dumps([cell.get("outputs", []) for cell in cells], ensure_ascii=False)


def answers(path):
    """Map the id of each cell that a student fills in to the book's code for it."""
    cells, found = nbformat.read(path, 4).cells, {}
    stub = None
    for is_solution, group in groupby(cells, lambda cell: "solution" in tags(cell)):
        run = list(group)
        if not is_solution:
            stub = next((cell for cell in reversed(run) if "stub" in tags(cell)), None)
        elif code := [cell.source for cell in run if cell.cell_type == "code"]:
            found[(stub or run[0]).id] = "\n".join(code)
    return found


class Window:
    def __init__(self, page, url):
        self.page, self.url = page, url
        self.bar, self.notices = page.locator("#live-bar"), page.locator("#live-notices")

    def visit(self, name, python=True):
        self.page.goto(f"{self.url}live/lab/index.html?path={quote(name)}")
        if not python:
            self.page.evaluate(f"() => {{ {NO_PYTHON} }}")
        return self.wait(name, python)

    def load(self, name):
        """Put another notebook in this one's place and clear the variables, which spares a kernel's start."""
        self.page.evaluate(SWAP, name)

    def wait(self, name, python=True):
        if python:
            self.page.wait_for_function(READY, arg=name, polling=100)
        else:
            self.page.wait_for_selector(".jp-Notebook .jp-Cell:visible")
            self.page.wait_for_selector("#door", state="detached")
        return self

    def cells(self):
        return self.page.evaluate(CELLS)

    def write(self, sources):
        """Replace the text of the cells with these ids."""
        self.page.evaluate(WRITE, sources)

    def run_all(self):
        self.page.evaluate(RUN_ALL)
        cells = self.cells()
        assert not errors(cells), errors(cells)[0]
        assert "the rest is left out" not in shown(cells)
        assert all(c["execution_count"] for c in cells if c["cell_type"] == "code" and c["source"].strip())
        return cells

    def type(self, code):
        """Type code into a new cell under the title, and return that cell."""
        self.page.evaluate(
            """async () => {
              jupyterapp.shell.currentWidget.content.activeCellIndex = 0;
              await jupyterapp.commands.execute("notebook:insert-cell-below");
            }"""
        )
        cell = self.page.locator(".jp-Notebook:visible .jp-Cell").nth(1)
        cell.locator(".cm-content").click()
        self.page.keyboard.insert_text(code)
        return cell

    def run(self, code):
        cell = self.type(code)
        self.page.keyboard.press("Control+Enter")
        return cell.locator(".jp-OutputArea")

    def saved(self):
        self.bar.get_by_role("button", name="Saved in this browser").wait_for()

    def press(self, label):
        self.bar.get_by_role("button", name=label, exact=True).click()

    def upload(self, file):
        with self.page.expect_file_chooser() as chooser:
            self.press("Upload")
        chooser.value.set_files(file)

    def download(self, label, folder):
        with self.page.expect_download() as download:
            self.press(label)
        download.value.save_as(path := Path(folder, download.value.suggested_filename))
        return path
