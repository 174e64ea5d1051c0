// The strip above the notebook: the state of Python and of the work, a few buttons, and notices.

const bar = Object.assign(document.createElement("header"), { id: "live-bar" });
bar.innerHTML = `
  <div class="live-row">
    <a id="live-book" href="../../index.html" target="_blank"><img src="../../_static/logo.svg" alt=""><span>The book</span></a>
    <span id="live-name"></span>
    <button id="live-run" class="live-main">Run cell</button>
    <button id="live-all">Run all</button>
    <button id="live-stop" hidden>Stop</button>
    <span id="live-python"></span>
    <div class="live-work">
      <button id="live-saved" title="Where is my work kept?"></button>
      <button id="live-download">Download</button>
      <button id="live-upload">Upload</button>
      <button id="live-files">Files</button>
      <button id="live-fresh" title="Start again from the book’s notebook. Yours is kept.">Fresh copy</button>
    </div>
  </div>
  <div id="live-notices" role="status"></div>`;
const notices = new Map();

export const part = (name) => bar.querySelector(`#live-${name}`);

/** Show a line under the buttons, in place of the last one about this subject. Any of its buttons closes it. */
export function notice(subject, text, { actions = { Close() {} }, urgent = false } = {}) {
  withdraw(subject);
  const line = document.createElement("div");
  line.className = urgent ? "live-notice live-urgent" : "live-notice";
  line.append(Object.assign(document.createElement("p"), { textContent: text }));
  for (const [textContent, act] of Object.entries(actions)) {
    const onclick = () => {
      withdraw(subject);
      attempt(act);
    };
    line.append(Object.assign(document.createElement("button"), { textContent, onclick }));
  }
  notices.set(subject, line);
  part("notices").append(line);
}

export function withdraw(subject) {
  notices.get(subject)?.remove();
}

/** Do what a button asks, and show a failure. */
export async function attempt(act) {
  try {
    await act();
  } catch (error) {
    notice("failure", `That did not work: ${error.message ?? error}`, { urgent: true });
  }
}

export function addBar(app) {
  document.body.prepend(bar);
  new ResizeObserver(() => {
    document.body.style.setProperty("--live-bar", `${bar.offsetHeight}px`);
    app.shell.update();
  }).observe(bar);
}
