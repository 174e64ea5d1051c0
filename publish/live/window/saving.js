// Save an open document within a second of any change, and whenever a cell is sent to Python.

import { notice, part, withdraw } from "./bar.js";
import { lasting } from "./storage.js";

const DELAY = 700; // milliseconds
const savers = new Map();
const failing = new WeakSet(); // Each failure opens a dialog, so after one the student decides when to try again.

export const save = (context) => savers.get(context)?.();
export const saveAll = () => Promise.all([...savers.keys()].map(save));

export function showSaved(context) {
  const state = context?.model.dirty ? "Saving…" : "Saved in this browser";
  part("saved").textContent = lasting && !failing.has(context) ? state : "Not saved";
}

export function keepSaved(context) {
  const { model } = context;
  let changed = false;
  let timer = null;
  let saving = Promise.resolve();

  async function write() {
    clearTimeout(timer);
    timer = null;
    if (!changed || context.isDisposed || failing.has(context)) return;
    changed = false;
    try {
      await context.save();
    } catch (error) {
      changed = true;
      failing.add(context);
      notice("unsaved", `${context.path} was not saved (${error.message || error.name}), and is no longer being saved as you
        type. Download it to keep your work.`, { urgent: true, actions: { "Try again": resume } });
    }
    if (!context.isDisposed) model.dirty = changed; // the student may have typed meanwhile
    showSaved(context);
  }

  const flush = () => (saving = saving.then(write));
  function resume() {
    failing.delete(context);
    withdraw("unsaved");
    return flush();
  }
  context.saveState.connect((_, state) => state === "completed" && failing.has(context) && resume()); // by Ctrl+S
  savers.set(context, flush);
  context.disposed.connect(() => savers.delete(context));

  // A kernel that starts writes its name into the notebook. That is not work, and saving it would keep a
  // notebook that was only read from following the book's next release.
  let byKernel = false;
  model.metadataChanged?.connect((_, { key }) => {
    byKernel = key === "kernelspec" || key === "language_info";
    queueMicrotask(() => {
      byKernel = false;
      model.dirty = changed;
    });
  });
  model.contentChanged.connect(() => {
    if (byKernel) return;
    changed = true;
    timer ??= setTimeout(flush, DELAY);
    showSaved(context);
  });
  context.sessionContext.kernelChanged.connect(saveOnRun);
  saveOnRun();

  function saveOnRun() {
    context.sessionContext.session?.kernel?.anyMessage.connect((_, { msg }) => {
      if (msg.header.msg_type === "execute_request") flush();
    });
  }
}

document.addEventListener("visibilitychange", saveAll);
