// Where this release's files are. Its folders are named after their content, so no cache can mix two releases.

export const BOOK = new URL(".", import.meta.url);
export const LIVE = new URL("..", BOOK);
export const settings = await (await fetch(new URL("settings.json", BOOK))).json();
export const RUNTIME = new URL(`${settings.runtime}/`, LIVE);

/** JupyterLite asks for the book's notebooks at fixed addresses. Send it to this release's. */
export function pinNotebooks() {
  const plain = window.fetch;
  window.fetch = (address, ...options) => {
    const path = String(address).replace(LIVE.href, "");
    if (!/^(files|api\/contents|api\/translations)\//.test(path)) return plain(address, ...options);
    // It asks even for a notebook that the student has saved, which must open with the server gone.
    return plain(new URL(path, BOOK), ...options).catch(() => new Response(null, { status: 404 }));
  };
}

/** Return "current", "replaced" or "unreachable". */
export async function standing() {
  try {
    const { book } = await (await fetch(new URL(`release.json?${Date.now()}`, LIVE), { cache: "no-store" })).json();
    return BOOK.pathname.endsWith(`/${book}/`) ? "current" : "replaced";
  } catch {
    return "unreachable";
  }
}
