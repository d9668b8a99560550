import { readFileSync } from "node:fs";
import { parseNotebook } from "../../src/notebook/file.ts";

/** A notebook from its cells, written as in a file. */
export function notebookOf(cells: string, header = "") {
  return parseNotebook(`---\nfoldbook: 1\n${header}\n---\n${cells}`);
}

export function sqlCell(name: string, source: string) {
  return `\`\`\`sql cell=sql ${JSON.stringify({ name })}\n${source}\n\`\`\`\n`;
}

export function fixture(name: string) {
  return readFileSync(new URL(`../notebook/fixtures/${name}`, import.meta.url), "utf8");
}
