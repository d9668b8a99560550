import { highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { parser } from "@lezer/javascript";

const typescript = parser.configure({ dialect: "ts" });

const highlighter = tagHighlighter([
  { tag: tags.keyword, class: "keyword" },
  { tag: [tags.string, tags.regexp], class: "string" },
  { tag: [tags.number, tags.bool, tags.null, tags.typeName], class: "value" },
  { tag: tags.comment, class: "comment" },
]);

export interface Token {
  text: string;
  /** One of the highlighter's classes, or empty. */
  kind: string;
}

export function tokensByLine(source: string): Token[][] {
  const lines: Token[][] = [[]];
  highlightCode(
    source,
    typescript.parse(source),
    highlighter,
    (text, kind) => lines.at(-1)!.push({ text, kind }),
    () => lines.push([]),
  );
  return lines;
}

/** The lines, from 1, of a method in the exported function's definition, if it is written there. */
export function methodLines(
  source: string,
  name: string,
  method: string,
): [number, number] | undefined {
  const lineAt = (offset: number): number => source.slice(0, offset).split("\n").length;
  const found: { from: number; to: number; depth: number; owner: string }[] = [];
  let owner = "";
  let depth = 0;
  typescript.parse(source).iterate({
    enter({ name: kind, node, from, to }) {
      depth++;
      if (kind === "VariableDefinition" && depth <= 4) owner = source.slice(from, to);
      if (kind !== "PropertyDefinition" || source.slice(from, to) !== method) return;
      found.push({ from, to: node.parent!.to, depth, owner });
    },
    leave: () => void depth--,
  });
  // The outermost, since a buffer's field may have a method's name. Steps may be spread in, too.
  const own = found.filter((place) => place.owner === name).sort((a, b) => a.depth - b.depth);
  const place = own.at(0) ?? (found.length === 1 ? found[0] : undefined);
  return place && [lineAt(place.from), lineAt(place.to)];
}
