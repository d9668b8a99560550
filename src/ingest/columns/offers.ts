/** What the report says of a column's richer reading. */
import { formatList } from "../../values/plural.ts";
import { interpretationNotice } from "../interpretation.ts";
import { quoted } from "../notices.ts";
import type { ColumnOptions, ColumnType, ImportNotice } from "../request.ts";
import { type Choice, naturalType, type TypeName } from "./choose.ts";
import { isRarelyMissing } from "./missing.ts";
import { Trait } from "./notation.ts";
import type { Trial } from "./survey.ts";

const optionTypes: Partial<Record<TypeName, ColumnType>> = {
  BIGINT: "integer",
  DOUBLE: "number",
  BOOLEAN: "boolean",
  DATE: "date",
  TIMESTAMP: "timestamp",
};

/** The options that read a column as the trial did. They keep later files to its unit and signs. */
export function optionsFor({ notation, traits }: Trial): ColumnOptions | undefined {
  const { family } = notation;
  const isMeasure = family === "duration" || family === "size";
  const type = isMeasure ? family : optionTypes[naturalType(family, traits)];
  const unit = notation.richer?.unit?.();
  const credit = notation.richer?.credit?.(traits);
  return type && { type, ...(unit && { unit }), ...(credit && { credit }) };
}

/** Offers the column's richer reading, or says that it was used. */
export function richerReadingNotice({
  survey,
  type,
  trial,
  offered,
}: Choice): ImportNotice | undefined {
  const richer = offered ?? (type === "VARCHAR" ? undefined : trial);
  if (!richer?.notation.richer || !(richer.traits & Trait.richer)) return undefined;
  const forColumn = (options: ColumnOptions) => ({ columns: { [survey.name]: options } });
  const marks = [...new Set(richer.markers.examples)].filter(isRarelyMissing).map(quoted);
  const missing = offered && marks.length > 0 ? `, with NULL for ${formatList(marks)}` : "";
  const risk = {
    message: "It is text now, so min, max and sorting compare its characters, not its values.",
    keep: forColumn({ type: "text" }),
  };
  const { type: chosen } = survey.options;
  const notice = interpretationNotice(
    {
      column: survey.name,
      reading: richer.notation.richer.reading(richer.traits) + missing,
      options: forColumn({ ...optionsFor(richer), ...(chosen && { type: chosen }) }),
      ...(type === "VARCHAR" && { risk }),
    },
    !offered,
  );
  if (offered || !(richer.traits & Trait.credit)) return notice;
  const credit = optionsFor(richer)?.credit === "negative" ? "positive" : "negative";
  const other = { label: `Read CR as ${credit}`, options: forColumn({ credit }) };
  return { ...notice, alternatives: [...notice.alternatives, other] };
}
