import { builtInsOnly, type Engine } from "../../engine/engine.ts";
import { isLabel } from "../../values/format/value.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { numbered, numberedColumn } from "../result-sql.ts";
import { canBeKey, firstFilled, type ResultShape } from "./columns.ts";

const sampleRows = 20_000;
const mostCandidates = 6;

/**
 * The columns that a guess of the keys left out, though they are what tells the rows apart: the
 * status in a result by minute and status. Without them, rows of different groups would be joined.
 */
export async function missingKeys(
  engine: Pick<Engine, "query">,
  table: TableInfo,
  { columns, keys, percentiles, numbers, chosenValues }: ResultShape,
): Promise<string[]> {
  const values = [...percentiles, ...chosenValues];
  if (values.length === 0)
    values.push(
      ...firstFilled(
        numbers.filter((it) => !isLabel(it)),
        numbers,
      ).slice(-1),
    );
  const candidates = columns
    .filter((column) => canBeKey(column) && !keys.includes(column) && !values.includes(column))
    .slice(0, mostCandidates);
  if (keys.length === 0 || candidates.length === 0) return [];

  // Each alone, and then the first two, the first three and so on: keys tend to come first.
  const trials = [
    [],
    ...candidates.map((column) => [column]),
    ...candidates.slice(1).map((_, index) => candidates.slice(0, index + 2)),
  ];
  const distinct = (some: ColumnInfo[]): string =>
    `count(DISTINCT hash(${["0", ...some.map(({ name }) => numberedColumn(table, name))].join(", ")}))`;
  const tests = trials.map(
    // A count or a measure tells rows apart too, but a key's values come back again and again.
    (trial) => `${distinct([...keys, ...trial])} = count(*) AND ${distinct(trial)} <= count(*) / 2`,
  );
  const { rows } = await engine.query(
    `SELECT ${tests.join(", ")} FROM ${numbered(table)} WHERE id < ${sampleRows}`,
    builtInsOnly,
  );
  return (trials[rows[0].indexOf(true)] ?? []).map(({ name }) => name);
}
