import template from "../../spark/job.py?raw";
import { missingMarkers } from "../ingest/columns/missing.ts";
import { uniqueName } from "../values/unique-name.ts";
import type { JobInput } from "./inputs.ts";
import type { SparkJob } from "./job.ts";
import type { Definition } from "./sql/statements.ts";
import { type Field, sparkTypeName } from "./sql/types.ts";

/** The text of `job.py`: the template with its lists filled in. Users' text is only ever in strings. */
export function jobScript({ inputs, definitions }: SparkJob): string {
  const folders = outputFolders(definitions);
  const lists: Record<string, string[]> = {
    TABLES: inputs.map(tableEntry),
    CELLS: definitions.map((definition) => cellEntry(definition, folders.get(definition))),
    MISSING: missingMarkers.map((marker) => pythonText(marker.toLowerCase())),
  };
  return template.replace(
    /^(TABLES|CELLS|MISSING)(: \S+ = )\[\]$/gm,
    (_, name: string, type: string) => `${name}${type}${block("[", lists[name], "]")}`,
  );
}

/** A folder for each table, with a portable name. Spark would skip one that starts with `_`. */
export function outputFolders(definitions: Definition[]): Map<Definition, string> {
  const folders = new Map<Definition, string>();
  for (const definition of definitions.filter(({ isView }) => !isView)) {
    const plain = definition.name.replace(/[^\w-]+/g, "_").replace(/^[_-]+/, "");
    folders.set(definition, uniqueName(plain.slice(0, 100) || "cell", folders.values()));
  }
  return folders;
}

function tableEntry({ name, format, delimiter, columns }: JobInput): string {
  const parts = [`name=${pythonText(name)}`, `format="${format}"`, columnsEntry(columns)];
  if (delimiter) parts.push(`delimiter=${pythonText(delimiter)}`);
  return block("Table(", parts, ")");
}

function cellEntry({ name, columns, sql }: Definition, folder?: string): string {
  const lines = sql.split(/(?<=\n)/).map(pythonText);
  return block(
    "Cell(",
    [
      `name=${pythonText(name)}`,
      `folder=${folder ? pythonText(folder) : "None"}`,
      columnsEntry(columns),
      block("sql=(", lines, ")", ""),
    ],
    ")",
  );
}

function columnsEntry(columns: Field[]): string {
  const entries = columns.map(
    ({ name, type }) => `Column(${pythonText(name)}, ${pythonText(sparkTypeName(type))})`,
  );
  return block("columns=[", entries, "]");
}

function block(open: string, items: string[], close: string, separator = ","): string {
  const lines = items.map((item) => `    ${item.replaceAll("\n", "\n    ")}${separator}\n`);
  return `${open}${items.length > 0 ? "\n" : ""}${lines.join("")}${close}`;
}

/** A JSON string is also a Python string literal with the same value. */
function pythonText(text: string): string {
  return JSON.stringify(text);
}
