// Follow the document on screen: keep it saved and in the address, and offer a fresh copy of the book's own.

import { attempt, notice, part, withdraw } from "./bar.js";
import { download, freeName } from "./files.js";
import { checkRelease, offerRestart, showPython, watchPython } from "./python.js";
import { LIVE, settings } from "./release.js";
import { keepSaved, save, showSaved } from "./saving.js";
import { sayWhereWorkIsKept } from "./storage.js";

const isNotebook = (panel) => Boolean(panel?.context?.model.cells);
const edition = (path) => (Object.hasOwn(settings.editions, path) ? settings.editions[path] : null);

/** Move the student's notebook to another name, which uncovers the book's. */
async function freshCopy(app, panel) {
  const { context } = panel;
  const { path } = context;
  const kept = await freeName(app, path.replace(/\.ipynb$/, " (my earlier work).ipynb"));
  await save(context);
  await app.serviceManager.contents.save(kept, { type: "notebook", format: "json", content: context.model.toJSON() });
  await context.sessionContext.shutdown();
  panel.dispose();
  await app.serviceManager.contents.delete(path);
  await app.commands.execute("docmanager:open", { path });
  notice("fresh", `${path} is now a fresh copy. What you had is kept under Files, as “${kept}”.`);
}

function compareEditions(app, panel) {
  const { path, model } = panel.context;
  const stamp = model.getMetadata?.("coevo_live");
  if (!stamp || !edition(path) || stamp.edition === edition(path)) return;
  notice("edition", `The book has a newer version of ${path}. This is your own copy, just as you left it.`, {
    actions: { "Get the new one, and keep mine too": () => freshCopy(app, panel), "Not now"() {} },
  });
}

/** Two tabs would save over each other. JupyterLab asks before that happens; this says so sooner. */
function warnOfOtherTabs(context) {
  navigator.locks?.request(LIVE.pathname + context.path, { ifAvailable: true }, (lock) => {
    if (lock) return new Promise((release) => context.disposed.connect(() => release()));
    notice("tabs", `${context.path} is also open in another tab. Work in only one of them, and close the other.`);
  }).catch(console.warn);
}

let holding = new AbortController();

/** Cells grow as they are drawn, so follow this one until the student takes over. */
function keepAtTop(notebook, cell) {
  holding.abort();
  holding = new AbortController();
  const { signal } = holding;
  const observer = new ResizeObserver(() => {
    notebook.outerNode.scrollTop += cell.node.getBoundingClientRect().top - notebook.outerNode.getBoundingClientRect().top;
  });
  observer.observe(notebook.viewportNode);
  signal.onabort = () => observer.disconnect();
  for (const type of ["pointerdown", "keydown", "wheel"]) addEventListener(type, () => holding.abort(), { capture: true, signal });
}

/** Go to the answer cell of the exercise that an address names, as in #exercise=1.4. */
async function showExercise(panel, hash) {
  const number = hash.match(/^#exercise=(\d+\.\d+)$/)?.[1];
  if (!number || !isNotebook(panel)) return;
  await panel.revealed;
  const notebook = panel.content;
  const index = notebook.widgets.findIndex((cell) => cell.model.sharedModel.source.includes(`**Exercise ${number} `));
  if (index < 0) return;
  // JupyterLab lays out cells in idle moments, which a slow computer lacks, and cannot scroll to one before that.
  await notebook._runOnIdleTime(Infinity);
  notebook.activeCellIndex = index + 1;
  keepAtTop(notebook, notebook.widgets[index]);
  notice("exercise", `Exercise ${number} uses what the chapter has defined, so run the cells above it first.`, {
    actions: {
      "Run the cells above"() {
        notebook.activeCellIndex = index + 1;
        return window.jupyterapp.commands.execute("notebook:run-all-above");
      },
      Close() {},
    },
  });
}

export function followNotebooks(app, hash) {
  const { shell, commands } = app;
  const known = new WeakSet();

  function show() {
    const panel = shell.currentWidget;
    const path = panel?.context?.path;
    showSaved(panel?.context);
    part("name").textContent = path ?? "";
    part("run").disabled = part("all").disabled = !isNotebook(panel);
    part("download").disabled = !path;
    part("fresh").disabled = !edition(path);
    if (path) history.replaceState(null, "", `${LIVE}lab/index.html?path=${encodeURIComponent(path)}`); // for a reload
  }

  async function arrive() {
    const panel = shell.currentWidget;
    const context = panel?.context;
    withdraw("edition");
    withdraw("exercise");
    show();
    if (!context) return;
    await context.ready;
    if (!known.has(context)) {
      known.add(context);
      keepSaved(context);
      warnOfOtherTabs(context);
      context.pathChanged.connect(show);
      if (isNotebook(panel)) watchPython(panel);
      checkRelease();
    }
    show();
    compareEditions(app, panel);
    showExercise(panel, hash);
    hash = "";
  }

  shell.currentChanged.connect(arrive);
  addEventListener("hashchange", ({ newURL }) => {
    showExercise(shell.currentWidget, new URL(newURL).hash);
    show();
  });
  setInterval(() => showPython(shell.currentWidget), 200);

  const buttons = {
    run: () => commands.execute("notebook:run-cell-and-select-next"),
    all: () => commands.execute("notebook:run-all-cells"),
    stop: () => offerRestart(shell.currentWidget),
    saved: sayWhereWorkIsKept,
    download: () => download(shell.currentWidget.context),
    fresh: () => freshCopy(app, shell.currentWidget),
  };
  for (const [name, act] of Object.entries(buttons)) part(name).onclick = () => attempt(act);
}
