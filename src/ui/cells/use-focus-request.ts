import { useEffect, useRef, type RefObject } from "react";
import { useWorkspaceState } from "../workspace/context.ts";

/** Brings the keyboard to the cell, or to its editor, whenever the workspace asks for that. */
export function useFocusRequest(id: string): RefObject<HTMLElement | null> {
  const ref = useRef<HTMLElement>(null);
  const request = useWorkspaceState(({ focus }) => (focus?.id === id ? focus : undefined));
  useEffect(() => {
    const section = ref.current;
    if (!request || !section) return undefined;
    const focusEditor = (): void => {
      const editor = section.querySelector<HTMLElement>("[contenteditable=true]");
      if (request.editor && document.activeElement === section) editor?.focus();
    };
    const take = (): void => {
      if (request.editor && section.contains(document.activeElement)) return focusEditor();
      section.focus({ preventScroll: true });
      focusEditor();
    };
    take();
    const { top } = section.getBoundingClientRect();
    if (top < 0 || top > innerHeight * 0.7) section.scrollIntoView({ block: "start" });

    // A menu that is closing takes the keyboard back once, and editors load on demand.
    const retry = setTimeout(() => {
      if (!document.activeElement?.closest("[data-cell], [role=dialog]")) take();
    });
    const observer = new MutationObserver(() => {
      if (!section.querySelector("[contenteditable=true]")) return;
      focusEditor();
      observer.disconnect();
    });
    observer.observe(section, { childList: true, subtree: true });
    return () => {
      clearTimeout(retry);
      observer.disconnect();
    };
  }, [request]);
  return ref;
}
