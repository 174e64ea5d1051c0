// The upload button. It sends a piece of the file, and waits for the kernel to ask for the next.

const PIECE = 1_000_000; // bytes, a tenth of what Jupyter allows in a message
const PATIENCE = 5000; // milliseconds of silence before the reader is told that nothing is happening

function render({ model, el }) {
  el.classList.add("coevo-upload");
  el.innerHTML = `<button class="jupyter-button" style="width: 16em">Upload a network</button>
    <button class="jupyter-button" style="width: 16em">Go back to the example</button>
    <input type="file" hidden>
    <div role="status"><pre style="white-space: pre-wrap; word-break: normal; line-height: 1.4; margin: 0.5em 0"></pre><b></b></div>`;
  const [button, forget, input, report, advice] = el.querySelectorAll("button, input, pre, b");
  let file, upload, timer;

  const show = (above, below) => ([report.textContent, advice.textContent] = [above, below]);
  function settle() {
    show(model.get("report"), model.get("advice"));
    forget.style.display = model.get("holding") ? "" : "none";
  }
  const stalled = () =>
    show(
      `Python has not answered about ${file.name}, so the cells below do not use it yet.`,
      "If the kernel is busy, wait. If it was restarted, run the cells down to this one and upload again.",
    );

  async function send(start) {
    const piece = { upload, name: file.name, size: file.size, start };
    show(`Sending ${file.name}: ${Math.floor((100 * start) / (file.size || 1))}%`, "");
    timer = setTimeout(stalled, PATIENCE);
    try {
      const bytes = await file.slice(start, start + PIECE).arrayBuffer();
      if (piece.upload === upload) model.send(piece, undefined, [bytes]);
    } catch (error) {
      clearTimeout(timer);
      show(`${file.name} could not be sent (${error.message}).`, "Run the cells down to this one and upload again.");
    }
  }

  button.onclick = () => input.click();
  forget.onclick = () => {
    show("", "Python has not answered. If the kernel was restarted, run the cells down to this one.");
    model.send({ forget: true });
  };
  input.onchange = () => {
    if (!input.files.length) return;
    clearTimeout(timer);
    [file, upload] = [input.files[0], Math.random()];
    input.value = ""; // The same file, once corrected, can be chosen again.
    send(0);
  };
  model.on("msg:custom", (reply) => {
    if (reply.upload !== upload) return;
    clearTimeout(timer);
    if (reply.next === null) settle();
    else send(reply.next);
  });
  for (const name of ["report", "advice", "holding"]) model.on(`change:${name}`, settle);
  model.on("comm_live_update", () => {
    if (model.get("holding")) show("The kernel has restarted, and lost your file.", "Run the cells down to this one and upload again.");
  });
  settle();
  return () => clearTimeout(timer);
}

export default { render };
