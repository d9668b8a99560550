import { parseAddress } from "./address.ts";
import type { Shelf } from "./shelf.ts";

/** Ties the shelf to the page's address, and to the closing of its tab. */
export function followPage(shelf: Shelf): void {
  // A field keeps what was typed into it when it loses the keyboard.
  const commitTyping = (): void => {
    const field = document.activeElement;
    if (field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement) field.blur();
  };
  void shelf.follow(location.hash);
  addEventListener("hashchange", () => {
    const { hash } = location;
    if (!parseAddress(hash)) return shelf.restoreAddress();
    commitTyping();
    void shelf.follow(hash);
  });
  addEventListener("beforeunload", (event) => {
    commitTyping();
    if (shelf.library.isAtRisk || shelf.state.reading) event.preventDefault();
  });
  addEventListener("pagehide", () => shelf.library.rescue());
  // The browser tells nobody when it clears a site's storage.
  addEventListener("focus", () => void shelf.library.list());
}
