// A browser will not start Python for a page that was opened from a disk, so there the button says what to do.

if (location.protocol === "file:") {
  for (const button of document.querySelectorAll(".run-live a[target]")) {
    const note = button.nextElementSibling;
    button.addEventListener("click", (event) => {
      event.preventDefault();
      note.role = "status";
      note.innerHTML = `This page was opened from a disk, where a browser will not run Python. Open the book at its web
        address, or run <code>python tasks.py read</code> in its source folder. With only the built site, run
        <code>python -m http.server -b 127.0.0.1</code> in its folder and open the address that this prints.`;
    });
  }
}
