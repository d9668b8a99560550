import type { FileSource, Opened } from "../bytes/source.ts";
import { detectDelimiter } from "../cells/delimiter.ts";
import { textLayouts } from "../formats/text/list.ts";
import { patternLayout } from "../formats/text/pattern.ts";
import { interpretationNotice, interprets } from "../interpretation.ts";
import type { FileFormat, ReadOptions } from "../request.ts";
import { asPlainText } from "./terminal-text.ts";

/** The tool's layout that a text file's first lines show, if any. */
export function sniffLayout(
  lines: string[],
  format: FileFormat,
  options: ReadOptions,
): Pick<FileSource, "format" | "layout" | "readsPlainly"> | undefined {
  if (options.pattern) return { format: "lines", layout: patternLayout(options.pattern) };
  if (format !== "delimited") return undefined;
  const filled = lines
    .map(asPlainText)
    .filter((line) => line.trim() !== "" && !line.startsWith("```"));
  const layout = filled.length > 0 && textLayouts.find((it) => it.recognizes(filled));
  if (!layout) return undefined;
  const chosenAsTable = options.delimiter !== undefined || options.headerRow !== undefined;
  if (chosenAsTable && options.layout !== layout.name) return undefined;

  const bytes = new TextEncoder().encode(filled.join("\n"));
  const readsPlainly =
    layout.mayReadPlainly &&
    !layout.losesFirstLine?.(filled) &&
    /[ \t]/.test(detectDelimiter(bytes, true) ?? "");
  return { format: "lines", layout, readsPlainly };
}

/** Files that are all right as delimited text stay so, unless their layout is accepted. */
export function settleLayout({ sources, notices }: Opened, options: ReadOptions): Opened {
  const laidOut = sources.filter(({ layout }) => layout?.mayReadPlainly);
  if (laidOut.length === 0) return { sources, notices };
  const { name, noun } = laidOut[0].layout!;
  const interpretation = { reading: `as ${noun}`, options: { layout: name } };

  if (!laidOut.every(({ readsPlainly }) => readsPlainly)) {
    // There is no plainer reading to go back to, but the table's next file may have one.
    const accepted = { ...interpretationNotice(interpretation, true), alternatives: [] };
    return { sources, notices: options.interpret ? [...notices, accepted] : notices };
  }
  const report = { options, notices: [...notices] };
  const plain = (source: FileSource): FileSource =>
    source.readsPlainly ? { ...source, format: "delimited", layout: undefined } : source;
  const accepted = interprets(report, interpretation);
  return { sources: accepted ? sources : sources.map(plain), notices: report.notices };
}
