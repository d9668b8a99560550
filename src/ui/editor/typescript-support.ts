import { javascript } from "@codemirror/lang-javascript";
import type { Extension } from "@codemirror/state";

export function typescriptSupport(): Extension {
  return javascript({ typescript: true });
}
