import type { ColumnOptions } from "../request.ts";

/** What a field of a log line holds, which says how it is checked and written. */
export type FieldKind =
  | "text"
  | "number"
  /** Items that nginx joins with ", " or " : ". */
  | "list"
  /** Such a list of times, one for each server that was tried. They are added up. */
  | "sum"
  /** A time as Apache writes it, or in any form that is read as a timestamp. */
  | "time"
  | "epoch"
  /** `GET /path HTTP/1.1`, which gives three columns. */
  | "request"
  /** The same with a whole URL. It is kept, and gives the method and the path as well. */
  | "url request";

export interface TemplateField {
  /** Without one, the field is passed over. */
  name?: string;
  kind: FieldKind;
  declared?: ColumnOptions;
  /** How many spaces its value has. */
  spaces?: number;
  /** Of an epoch: the milliseconds in one of its units. */
  scale?: number;
  /** A time of -1 means that there is none. */
  minusOneIsNull?: boolean;
}

/** The shape of a log's lines: fields, and the literal text around them. */
export interface Template {
  /** `literals[i]` comes before `fields[i]`, and one more follows the last field. */
  literals: string[];
  fields: TemplateField[];
  /** A line may end after this many fields. */
  required: number;
}

/** Joins parts into a template that needs them all. Fields with nothing between them become one. */
export function templateOf(parts: (string | TemplateField)[]): Template {
  const literals = [""];
  const fields: TemplateField[] = [];
  for (const part of parts) {
    const last = fields.at(-1);
    if (typeof part === "string") literals[fields.length] += part;
    else if (last && literals[fields.length] === "") {
      fields[fields.length - 1] = { name: part.name === "path" ? "path" : last.name, kind: "text" };
    } else {
      fields.push(part);
      literals.push("");
    }
  }
  return { literals, fields, required: fields.length };
}

/** A line's fields as spaces part them. Quotes, brackets and nginx's lists hold theirs together. */
export function tokensOf(line: string): string[] {
  return (
    line.match(/(?:\w+=)?"(?:[^"\\]|\\.)*"|\[[^\]]*\](?!\S)|\S+(?:(?:(?<=,) | : )\S+)*/g) ?? []
  );
}
