/** Parquet has no type for a duration. Writers store plain integers, and say so in its metadata. */
import { type Field, tableFromIPC, Type } from "@uwdata/flechette";
import type { FileMetaData } from "hyparquet";
import { fromBase64 } from "../columns/other-notations.ts";
import type { ReadContext } from "../context.ts";
import { info, quoted, warning } from "../notices.ts";
import type { ImportNotice } from "../request.ts";

/** In the order of Arrow's `TimeUnit`. */
const timeUnits = [
  { unit: "s", word: "seconds" },
  { unit: "ms", word: "milliseconds" },
  { unit: "µs", word: "microseconds" },
  { unit: "ns", word: "nanoseconds" },
];

/** The Arrow fields that pyarrow, pandas and Polars wrote the file from, or none. */
export function originalFields({ key_value_metadata: entries = [] }: FileMetaData): Field[] {
  const encoded = entries.find(({ key }) => key === "ARROW:schema")?.value;
  try {
    return encoded ? tableFromIPC(fromBase64(encoded)).schema.fields : [];
  } catch {
    // The Parquet schema is enough to read the file.
    return [];
  }
}

/** The unit of a column of durations, and a notice that names it. */
export function durationUnit(
  column: string,
  { type }: Field,
): { unit?: string; notice: ImportNotice } | undefined {
  const values = type.typeId === Type.Dictionary ? type.dictionary : type;
  if (values.typeId === Type.Duration) {
    const { unit, word } = timeUnits[values.unit];
    return { unit, notice: info(`Column ${quoted(column)} holds durations, in ${word}.`) };
  }
  // Only a whole column has a unit.
  const inner = "children" in values ? values.children : [];
  const [notice] = inner.flatMap((field) => durationUnit(column, field)?.notice ?? []);
  return notice && { notice };
}

/** Instants are stored in UTC. If the file shows them in another zone, they look moved. */
export function noteZone(column: string, { type }: Field, context: ReadContext): void {
  const zone = type.typeId === Type.Timestamp ? type.timezone : null;
  if (!zone || /^((Etc\/)?(UTC|GMT)|Z|[-+]00:?00)$/i.test(zone)) return;
  context.movedToUtc.add(column);
  context.notices.push(
    info(`Column ${quoted(column)} has times in ${quoted(zone)}, now all in UTC.`),
  );
}

/** pandas stores a period, such as a month, as its number. */
export function periodNotices(column: string, { metadata }: Field): ImportNotice[] {
  if (metadata?.get("ARROW:extension:name") !== "pandas.period") return [];
  return [
    warning(
      `Column ${quoted(column)} holds pandas periods, and was read as the number of periods ` +
        "since 1970. For dates, write the file again after to_timestamp().",
    ),
  ];
}
