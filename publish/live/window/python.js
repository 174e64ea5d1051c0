// Say what Python is doing, and stop it. In a browser it cannot be interrupted, only restarted.

import { notice, part, withdraw } from "./bar.js";
import { standing } from "./release.js";
import { saveAll } from "./saving.js";

const LONG = 3; // seconds after which a running cell gets a clock and a Stop button
const SLOW_START = 60; // seconds
const states = new WeakMap();

/** A Python that starts loads this release's files, so it needs them to be still there. */
export async function checkRelease() {
  const found = await standing();
  const actions = { Reload: () => saveAll().then(() => location.reload()) };
  if (found === "current") withdraw("release");
  if (found === "replaced") {
    notice("release", `The book has been updated. Reload before you restart Python or open another notebook. Your work is
      kept.`, { actions });
  }
  if (found === "unreachable") {
    notice("release", `The book’s site does not answer, so a new Python may not start. You can still edit, save and
      download.`, { actions: { "Try again": checkRelease } });
  }
}

document.addEventListener("visibilitychange", () => document.hidden || checkRelease());

export function offerRestart(panel) {
  const restart = async () => {
    await saveAll();
    await panel.sessionContext.restartKernel();
    notice("stop", "Python was restarted, and has forgotten its variables. Mend the cell, then run the cells from the top.");
  };
  notice("stop", `In a browser, Python cannot be interrupted, only restarted. All that you wrote is kept, but you will need to
    run the cells above again.`, { actions: { "Restart Python": restart, "Keep waiting"() {} } });
}

export function watchPython(panel) {
  const session = panel.sessionContext;
  const state = { started: false, busySince: null };
  states.set(panel, state);
  const adopt = () => {
    if (session.session?.kernel) session.session.kernel.interrupt = async () => offerRestart(panel);
  };
  session.kernelChanged.connect(adopt);
  adopt();
  setTimeout(() => {
    if (state.started || panel.isDisposed) return;
    notice("slow", `Python is slow to start. A first visit downloads about 30 MB. If your connection is good, reload the
      page, or try a newer browser.`);
  }, SLOW_START * 1000);
  session.statusChanged.connect((_, status) => {
    if (status === "idle" || status === "busy") {
      state.started = true;
      withdraw("slow");
    }
    if (status === "restarting") {
      state.started = false;
      checkRelease();
    }
    state.busySince = status === "busy" ? performance.now() : null;
  });
}

export function showPython(panel) {
  const state = states.get(panel);
  const seconds = state?.busySince ? Math.floor((performance.now() - state.busySince) / 1000) : 0;
  let text = "Python is ready";
  if (!state) text = "";
  else if (panel.sessionContext.hasNoKernel && state.started) text = "Python is off";
  else if (!state.started) text = "Starting Python…";
  else if (seconds >= LONG) text = `Running for ${seconds} s`;
  else if (state.busySince) text = "Running…";
  if (part("python").textContent !== text) part("python").textContent = text;
  part("python").dataset.ready = text === "Python is ready";
  part("stop").hidden = seconds < LONG;
}
