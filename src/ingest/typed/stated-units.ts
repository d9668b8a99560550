/** Parquet has no type for a duration. Writers store plain integers, and say so in its metadata. */
import { duration, type Field, field, tableFromIPC, TimeUnit, Type } from "@uwdata/flechette";
import type { FileMetaData, SchemaElement } from "hyparquet";
import { z } from "zod";
import { fromBase64 } from "../columns/other-notations.ts";
import type { ReadContext } from "../context.ts";
import { info, quoted, warning } from "../notices.ts";
import type { ImportNotice } from "../request.ts";
import { refuseUndecodableTypes } from "./arrow-metadata.ts";

/** In the order of Arrow's `TimeUnit`. */
const timeUnits = [
  { unit: "s", word: "seconds" },
  { unit: "ms", word: "milliseconds" },
  { unit: "µs", word: "microseconds" },
  { unit: "ns", word: "nanoseconds" },
];

export function stated({ key_value_metadata: entries = [] }: FileMetaData, key: string): string {
  return entries.find((entry) => entry.key === key)?.value ?? "";
}

/** The Arrow fields that pyarrow, pandas and Polars wrote the file from, or none. */
export function originalFields(metadata: FileMetaData): Field[] {
  let bytes: Uint8Array = new Uint8Array();
  try {
    bytes = fromBase64(stated(metadata, "ARROW:schema"));
    return tableFromIPC(bytes).schema.fields;
  } catch {
    refuseUndecodableTypes(bytes);
    // The Parquet schema is enough to read the file.
    return [];
  }
}

const pandasSchema = z.object({
  columns: z.array(z.object({ field_name: z.unknown(), numpy_type: z.unknown() })),
});

/**
 * fastparquet stores a pandas duration as a time of day, even past 24 hours. This makes such an
 * element a plain integer, and gives the field that it stands for.
 */
export function restoreDuration(element: SchemaElement, metadata: FileMetaData): Field | undefined {
  const pandas = element.converted_type === "TIME_MICROS" && stated(metadata, "pandas");
  if (!pandas) return undefined;
  const columns = pandasSchema.safeParse(JSON.parse(pandas)).data?.columns;
  const column = columns?.find(({ field_name: name }) => name === element.name);
  if (!String(column?.numpy_type).startsWith("timedelta")) return undefined;
  element.converted_type = element.logical_type = undefined;
  return field(element.name, duration(TimeUnit.MICROSECOND));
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
  const [notice] = inner.flatMap((member) => durationUnit(column, member)?.notice ?? []);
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
