import { Document, parse as parseYaml, visit } from "yaml";
import type { z } from "zod";
import { defaultZone } from "../values/time-zone.ts";
import { isKindName, kindOf, newCell, type Cell } from "./cells/kinds.ts";
import { headerSchema, toEntry, type Notebook } from "./notebook.ts";

/** The notebook file, as docs/notebooks.md describes it: Markdown with a header and fenced cells. */
export const fileVersion = 1;

const cellOpening = /^(`{3,})\w* cell=([\w-]+)(?: (.*))?$/;
const textBreak = "<!-- cell -->";

export function serializeNotebook(notebook: Notebook): string {
  const { title, partitions, zone, data, formerFunctions, cells } = notebook;
  const sources = data.map(({ options, ...source }) =>
    Object.keys(options).length > 0 ? { ...source, options } : source,
  );
  const header = {
    foldbook: fileVersion,
    title,
    partitions,
    // Left out at its default, so that a Foldbook that has no zones can read the file.
    ...(zone !== defaultZone && { zone }),
    ...(data.length > 0 && { data: sources }),
    formerFunctions,
  };
  const blocks = [`---\n${yamlOf(header)}\n---`];
  let afterProse = false;
  for (const { cell } of cells) {
    const prose = cell.kind === "text" && standsAsProse(cell.source) ? cell.source : undefined;
    if (prose !== undefined && afterProse) blocks.push(textBreak);
    blocks.push(prose ?? fenced(cell));
    afterProse = prose !== undefined;
  }
  return `${blocks.join("\n\n")}\n`;
}

/** Throws, naming the line, if the text is no notebook, is damaged or is of a newer version. */
export function parseNotebook(text: string): Notebook {
  const lines = text.replace(/^\uFEFF/, "").split(/\r\n?|\n/);
  const headerEnd =
    lines[0].trimEnd() === "---"
      ? lines.findIndex((line, i) => i > 0 && line.trimEnd() === "---")
      : -1;
  const header = parseHeader(headerEnd < 0 ? "" : lines.slice(1, headerEnd).join("\n"));

  const cells: Cell[] = [];
  let prose: string[] = [];
  const endProse = (): void => {
    const source = prose.join("\n").trim();
    if (source !== "") cells.push(newCell("text", { source }));
    prose = [];
  };
  for (let at = headerEnd + 1; at < lines.length; at++) {
    const line = lines[at].trimEnd();
    const opening = cellOpening.exec(line);
    if (opening || line === textBreak) endProse();
    else prose.push(lines[at]);
    if (!opening) continue;
    const [, fence, kind, settings] = opening;
    const end = lines.findIndex((closing, i) => i > at && closing.trimEnd() === fence);
    const place = `The cell at line ${at + 1}`;
    if (end < 0)
      throw new Error(
        `${place} never ends. Close it with a line of ${fence}, or get the whole file.`,
      );
    cells.push(parseCell(kind, settings, lines.slice(at + 1, end).join("\n"), place));
    at = end;
  }
  endProse();
  return { ...header, cells: cells.map(toEntry) };
}

function standsAsProse(source: string): boolean {
  const isMarkup = (line: string): boolean =>
    line.trimEnd() === textBreak || cellOpening.test(line.trimEnd());
  return source !== "" && source === source.trim() && !source.split("\n").some(isMarkup);
}

function fenced(cell: Cell): string {
  const { language } = kindOf(cell);
  const { kind, ...settings }: Record<string, unknown> = cell;
  // Charts that were never adjusted stay out of the file. Other defaults are written, so they may change.
  const plain: Record<string, unknown> = newCell(cell.kind);
  if (JSON.stringify(settings.chart) === JSON.stringify(plain.chart)) delete settings.chart;
  const { source, ...attributes } = settings;

  const body = language ? String(source) : yamlOf(settings);
  const json = language
    ? JSON.stringify(attributes).replace(/[`\u2028\u2029]/g, escapeInJson)
    : "{}";
  const longestRun = (body.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longestRun + 1);
  return `${fence}${language ?? "yaml"} cell=${kind}${json === "{}" ? "" : ` ${json}`}\n${body}\n${fence}`;
}

function escapeInJson(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function yamlOf(value: unknown): string {
  const document = new Document(value, { aliasDuplicateObjects: false });
  visit(document, {
    Scalar(_, node) {
      // Lines read best as a block, but the library loses loose white space in one.
      if (/^\s|[ \t](\n|$)|\n\n$/.test(String(node.value))) node.type = "QUOTE_DOUBLE";
    },
  });
  return document.toString({ lineWidth: 0, doubleQuotedAsJSON: true }).replace(/\n$/, "");
}

function parseHeader(yaml: string): z.infer<typeof headerSchema> {
  const place = "The notebook's header";
  const { foldbook: version, ...fields } = readFields(yaml, place);
  if (typeof version === "number" && version > fileVersion) {
    throw new Error(
      `This notebook is in format ${version}, and this Foldbook reads up to format ${fileVersion}. Open it in a newer Foldbook.`,
    );
  }
  if (version !== fileVersion) {
    throw new Error(
      `This is not a Foldbook notebook: one starts with the lines “---” and “foldbook: ${fileVersion}”.`,
    );
  }
  return validate(headerSchema, fields, place);
}

function parseCell(
  kind: string,
  attributes: string | undefined,
  body: string,
  place: string,
): Cell {
  if (!isKindName(kind)) {
    throw new Error(
      `${place} is of an unknown kind, “${kind}”. Check its spelling, or use a newer Foldbook.`,
    );
  }
  const { language, schema } = kindOf({ kind });
  const fromBody = language ? { source: body } : readFields(body, place);
  return validate(schema, { ...readFields(attributes ?? "", place), ...fromBody, kind }, place);
}

/** JSON is YAML too, so this reads both. */
function readFields(yaml: string, place: string): Record<string, unknown> {
  let fields: unknown;
  try {
    fields = parseYaml(`${yaml}\n`, { logLevel: "error" }) ?? {};
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message.replace(/ at line \d+[^]*/, "") : "";
    throw new Error(`${place} is damaged: ${reason}. Mend it in a text editor.`, { cause });
  }
  if (typeof fields === "object" && !Array.isArray(fields)) return { ...fields };
  throw new Error(`${place} is damaged: it should hold settings such as “name: value”.`);
}

function validate<Valid>(schema: z.ZodType<Valid>, fields: unknown, place: string): Valid {
  const { data, error } = schema.safeParse(fields);
  if (!error) return data;
  const { path, message } = error.issues[0];
  const setting = path.length > 0 ? `${path.join(".")}: ` : "";
  throw new Error(`${place} has a wrong setting (${setting}${message}). Mend it in a text editor.`);
}
