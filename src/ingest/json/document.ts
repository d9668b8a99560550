import type { CellBatch } from "../cells/grid.ts";
import type { ReadContext } from "../context.ts";
import { info, quoted, Tally, warning } from "../notices.ts";
import type { Outline, Parts } from "./outline.ts";
import type { Records } from "./records.ts";
import { openBrace, type Place } from "./scanner.ts";

const batchRows = 20_000;

/**
 * Reads a file that is a single object. Its rows may be in an array somewhere inside, as APIs send
 * them, or by column, as pandas writes them. Otherwise the object is the one row.
 */
export async function* readDocument(
  outline: Outline,
  records: Records,
  context: ReadContext,
): AsyncGenerator<CellBatch> {
  const { scanner } = outline;
  const rows = rowsOf(outline, records, context);
  records.start(scanner);
  for (const { line } of rows) {
    records.keep(line);
    if (records.batchRows < batchRows && !records.isFull) continue;
    yield records.batch();
    await context.source.pace(scanner.at / scanner.bytes.length);
    records.start(scanner);
  }
  yield records.batch();
}

/** Reads each row into `records` in turn, and gives its place. */
function* rowsOf(outline: Outline, records: Records, { notices }: ReadContext): Generator<Place> {
  const { root, scanner } = outline;
  const members = outline.partsAt(root);
  const columns = byColumn(outline, members);
  if (columns) {
    for (const [key, place] of [...columns.values()][0]) {
      records.clear();
      for (const [name, cells] of columns) {
        scanner.moveTo(cells.get(key)!);
        records.readField(name);
      }
      yield place;
    }
    return;
  }

  const tables = tablesIn(outline, members, "").sort((a, b) => b.size - a.size);
  // pandas' `table` layout describes its columns in a list that may be longer than its rows.
  const hasData = tables.some(({ name }) => name === "data");
  const [table, ...others] = tables.filter(({ name }) => !hasData || name !== "schema.fields");
  const names = members.get("columns");
  const named = table?.name === "data" && names && outline.stringsAt(names);
  if (named) records.nameColumns(named);
  else if (table) {
    const rest = new Tally<string>();
    rest.addEach(others, ({ name }) => quoted(name));
    const found = `The rows were read from ${quoted(table.name)}`;
    notices.push(
      rest.count > 0
        ? warning(
            `${found}, the longest list of records. ${rest.list()} ${rest.oneOrMany("was", "were")} left out.`,
          )
        : info(`${found}. The rest of the object around them was left out.`),
    );
  }
  for (const place of table ? outline.partsAt(table.place).values() : [root]) {
    scanner.moveTo(place);
    records.read();
    yield place;
  }
}

/** `{"a": [1, 2], "b": [3, 4]}`, or the same with `{"0": 1, "1": 2}` for each array. */
function byColumn(outline: Outline, members: Parts): Map<string, Parts> | undefined {
  const columns = new Map<string, Parts>();
  for (const [name, place] of members) {
    const cells = outline.partsAt(place);
    const [first = cells] = columns.values();
    if (cells.size === 0 || cells.size !== first.size) return undefined;
    for (const [key, cell] of cells) {
      if (!first.has(key) || !/^\d+$/.test(key) || outline.isNested(cell)) return undefined;
    }
    columns.set(name, cells);
  }
  return columns.size > 0 ? columns : undefined;
}

/** The arrays of objects or of arrays, at any depth of objects. */
function tablesIn(
  outline: Outline,
  members: Parts,
  prefix: string,
): { name: string; place: Place; size: number }[] {
  return [...members].flatMap(([key, place]) => {
    const parts = outline.partsAt(place);
    if (outline.byteAt(place) === openBrace) return tablesIn(outline, parts, `${prefix}${key}.`);
    const [first] = parts.values();
    return first && outline.isNested(first) ? { name: prefix + key, place, size: parts.size } : [];
  });
}
