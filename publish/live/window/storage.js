// The browser's storage: whether it works, and telling the student what it means to keep work there.

import { notice } from "./bar.js";
import { LIVE } from "./release.js";

const TOLD = `coevo-live 1 told ${LIVE.pathname}`;
export let lasting = true;

export function recall(key) {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export function remember(key, value) {
  try {
    localStorage.setItem(key, value);
  } catch {
    // checkStorage tells the student
  }
}

export function sayWhereWorkIsKept() {
  if (!lasting) {
    notice("kept", `This browser is blocking storage, so your work will be gone when this tab closes. Download it before
      you leave, or allow this site to store data and reload.`, { urgent: true });
    return;
  }
  const actions = { "Got it": () => remember(TOLD, "yes") };
  notice("kept", `Your work is saved as you type: in this browser only, for the address ${new URL("..", LIVE)}. Clearing the
    browser’s data or closing a private window erases it, so download what you want to keep.`, { actions });
}

/** Say whether work will outlast this tab. At an address that is new to this browser, say where it is kept. */
export async function checkStorage() {
  lasting = await new Promise((resolve, reject) => {
    const request = indexedDB.open("coevo-live probe");
    request.onsuccess = () => resolve(request.result.close());
    request.onerror = reject;
  }).then(() => true, () => false);
  if (!lasting || !recall(TOLD)) sayWhereWorkIsKept();
  return lasting;
}
