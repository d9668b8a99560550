import { isTyping } from "../shell/use-shortcuts.ts";

/** `stay` brings the keyboard back to the cell, and `scroll` leaves the key to the browser. */
type Action = "next" | "previous" | "first" | "last" | "stay" | "scroll" | "close";

/** Controls that the arrow keys work. The Lifecycle player says so of itself. */
const arrowUsers =
  "[role=grid], [role=slider], [role=tab], [role=application], [role=textbox], [data-uses-arrows]";

/** The shortcuts that add and delete cells. A presenter's remote sends some of these letters. */
const editingKeys = ["a", "b", "d"];

/** What a key does while presenting, unless it belongs to whatever has the keyboard. */
export function presentingAction(event: KeyboardEvent): Action | undefined {
  const { key, target } = event;
  if (event.defaultPrevented || event.isComposing || event.ctrlKey || event.metaKey)
    return undefined;
  if (!(target instanceof Element) || target.closest("[role=dialog], [role=menu]"))
    return undefined;
  if (isTyping(target)) return undefined;
  if (event.altKey) return "scroll";
  if (editingKeys.includes(key.toLowerCase())) return "stay";
  if (key === "PageDown") return "next";
  if (key === "PageUp") return "previous";
  if (target.closest(arrowUsers)) return key === "Escape" ? "stay" : undefined;
  const isAtEnd = scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
  const actions: Record<string, Action> = {
    ArrowRight: "next",
    ArrowLeft: "previous",
    ArrowDown: isAtEnd ? "next" : "scroll",
    ArrowUp: scrollY <= 0 ? "previous" : "scroll",
    Home: "first",
    End: "last",
    Escape: "close",
  };
  return actions[key];
}
