// With a kernel: Python sends each scene, and hears of clicks, drags and the time slider.

function makeWidgetRoot(parent) {
  const root = make("div", "coevo mathjax_ignore tex2jax_ignore", parent);
  root.dataset.lmSuppressShortcuts = true;
  // Arrows, Enter and Space work the demo, and must not reach JupyterLab's shortcuts.
  root.addEventListener("keydown", (event) => {
    if (/^(Arrow|Enter| )/.test(event.key) && !event.shiftKey) event.stopPropagation();
  });
  return root;
}

// Whenever the reader does something, ask Python for a sign of life, and show `words` while none comes.
// Python answers in turn, so an answer also means that it has dealt with what the reader did.
function watchKernel(model, el, words) {
  const notice = make("p", "coevo-unanswered", el, { role: "status" });
  notice.textContent = words;
  let waiting, pause;
  function ask() {
    clearTimeout(pause);
    pause = setTimeout(() => {
      waiting ??= setTimeout(() => notice.classList.add("coevo-overdue"), 3000);
      try {
        model.send({ ping: true });
      } catch {} // With no kernel, some hosts throw. No answer comes, which is all that matters.
    }, 300);
  }
  model.on("msg:custom", ({ pong }) => {
    if (!pong) return;
    waiting = clearTimeout(waiting);
    notice.classList.remove("coevo-overdue");
  });
  model.on("comm_live_update", ask); // The host has noticed a restart.
  // A demo's sliders are widgets of their own, in the box around this one, which may not be attached yet.
  const hear = (event) => (el.closest(".coevo-live") ?? el).contains(event.target) && el.offsetParent && ask();
  const listening = new AbortController();
  for (const type of ["pointerdown", "click", "keyup", "change"]) {
    document.addEventListener(type, hear, { capture: true, signal: listening.signal });
  }
  return () => listening.abort();
}

function renderDemo({ model, el }) {
  const stop = watchKernel(model, el, "Python is not answering, so this picture is out of date. If the kernel is busy, wait. If it has stopped or restarted, run the cells as far as this one again.");
  const root = makeWidgetRoot(el);
  const view = makeView(root, {
    onClick: (control, node) => model.send({ control, node }),
    onDrag: (drag) => model.send({ drag }),
    onTime: (time) => (model.set("time", time), model.save_changes()),
  });
  const scene = () => JSON.parse(model.get("scene"));
  view.put(scene(), model.get("time"));
  model.on("change:scene", () => {
    const next = scene();
    view.show(next, next.afresh);
  });
  model.on("msg:custom", ({ reveal }) => reveal && root.dispatchEvent(new CustomEvent("coevo-reveal")));
  return stop;
}
