import { builtInsOnly, type QueryOptions } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { words } from "../../syntax/cursor.ts";
import { parseScript } from "../../syntax/parse.ts";
import { references } from "../../syntax/references.ts";
import { tokenize } from "../../syntax/tokens.ts";
import { findByName } from "../../values/columns.ts";
import { formatInteger } from "../../values/plural.ts";
import { quoteName } from "../../values/quote.ts";
import type { AnswerKey, VariedCase } from "./answer-key.ts";
import { changedColumns, differenceOf, type SortedRows } from "./difference.ts";
import { inlineSourceOf } from "./inline-source.ts";
import type { Scratch } from "./scratch.ts";
import type { ExerciseCell } from "./settings.ts";
import type { Variation } from "./variations.ts";

/** Where an exercise is checked. `id` is that of the module that holds its function. */
export interface Trial {
  id: string;
  scratch: Scratch;
  options: QueryOptions;
}

/** Varied rows were not tuned by the author, and their right answer may be an estimate too. */
export const variedTolerance = ({ tolerance }: ExerciseCell): number => 2 * tolerance;

const mostRightRows = 1_000_000;

/** The right rows on the notebook's own tables. This replaces the exercise's module. */
export async function rightRows(cell: ExerciseCell, trial: Trial): Promise<SortedRows> {
  const which = cell.expected.trim() === "" ? "solution" : "expected";
  try {
    return await referenceRows(cell, which, undefined, trial);
  } catch (cause) {
    trial.options.signal?.throwIfAborted();
    const what = which === "solution" ? "solution" : "query for the right rows";
    throw new Error(`This exercise's ${what} fails: ${toFailure(cause).message}`, { cause });
  }
}

/**
 * Finds variations of the data that change the right rows, so that a constant cannot pass. It goes
 * from those that keep the data's own values to those that make new ones, and stops when it can.
 * Each `round` has other seeds. This replaces the exercise's module.
 */
export async function variedCases(
  cell: ExerciseCell,
  right: SortedRows,
  trial: Trial,
  round = 0,
): Promise<VariedCase[]> {
  const rowsOf = (which: Reference, variation?: Variation): Promise<SortedRows | undefined> =>
    referenceRows(cell, which, variation, trial).then(
      (rows) => (isDegenerate(rows, right) ? undefined : rows),
      () => void trial.options.signal?.throwIfAborted(),
    );
  const solved = cell.solution.trim() === "" ? undefined : await rowsOf("solution");
  const trustsSolution = solved !== undefined && !differenceOf(solved, right, cell.tolerance);
  const hasExpected = cell.expected.trim() !== "";
  // An answer that is close enough on the notebook's rows must be too far off on the varied ones.
  const changes = (rows?: SortedRows): number[] =>
    rows ? changedColumns(right, rows, cell.tolerance + variedTolerance(cell)) : [];
  const unchanged = new Set(
    [...right.names.keys()].filter((c) => right.rows.some((row) => typeof row[c] === "number")),
  );
  if (right.names.length > 1) unchanged.delete(0);

  const cases: VariedCase[] = [];
  /**
   * Where `expected` and the solution disagree, as when `expected` holds a constant of the data, or
   * where the reference settles a tie by chance.
   */
  const disputed: VariedCase[] = [];
  async function restsOnTie(which: Reference, { variation, right }: VariedCase): Promise<boolean> {
    if (!picksRows(sqlOf(cell, which))) return false;
    const backwards = { ...variation, reversed: true } as const;
    const rows = await rowsOf(which, backwards);
    await trial.scratch.forget(backwards);
    return !rows || differenceOf(rows, right, variedTolerance(cell)) !== undefined;
  }
  const targets = targetsOf(cell, trustsSolution, trial.scratch);
  for (const { recipe, count, isLastResort } of attempts) {
    if (cases.length > 0 && (isLastResort || unchanged.size === 0)) break;
    for (const target of targets) {
      for (let index = 0; index < count; index++) {
        const variation = { recipe, seed: round * count + index, ...target };
        const expected = hasExpected ? await rowsOf("expected", variation) : undefined;
        const expectedChanges = changes(expected).length > 0;
        const solution = trustsSolution ? await rowsOf("solution", variation) : undefined;
        const rows = expectedChanges ? expected : solution;
        if (!rows || changes(rows).length === 0) {
          await trial.scratch.forget(variation);
        } else if (
          trustsSolution &&
          (!solution || differenceOf(solution, rows, variedTolerance(cell)))
        ) {
          if (solution && changes(solution).length > 0)
            disputed.push({ variation, right: solution });
        } else if (
          await restsOnTie(expectedChanges ? "expected" : "solution", { variation, right: rows })
        ) {
          disputed.push({ variation, right: rows });
        } else {
          cases.push({ variation, right: rows });
          for (const column of changes(rows)) unchanged.delete(column);
        }
      }
      if (cases.length > 0 && unchanged.size === 0) break;
    }
  }
  return cases.length > 0 ? cases : disputed;
}

const attempts: { recipe: Variation["recipe"]; count: number; isLastResort?: true }[] = [
  { recipe: "fewer", count: 3 },
  { recipe: "closer", count: 2 },
  { recipe: "handful", count: 2, isLastResort: true },
  { recipe: "larger", count: 1, isLastResort: true },
  { recipe: "longer", count: 1, isLastResort: true },
];

/** The whole key, with varied cases from so many rounds. This replaces the exercise's module. */
export async function makeKey(cell: ExerciseCell, trial: Trial, rounds = 1): Promise<AnswerKey> {
  const right = await rightRows(cell, trial);
  const varied: VariedCase[] = [];
  for (let round = 0; round < rounds; round++)
    varied.push(...(await variedCases(cell, right, trial, round)));
  const checksums: AnswerKey["checksums"] = {};
  const sql = cell.function?.query ?? (cell.solution.trim() || cell.expected);
  for (const table of rootsOf(references(sql).reads, trial.scratch))
    checksums[table] = await checksumOf(table, trial);
  return { right, varied, checksums };
}

/** Tells a table from one that was edited or replaced. */
export async function checksumOf(table: string, { scratch, options }: Trial): Promise<string> {
  const found = findByName(scratch.tables, table);
  if (!found) return "";
  const { rows } = await scratch.engine.query(
    `SELECT md5(string_agg(foldbook_row::VARCHAR)) FROM (FROM ${quoteName(table)} LIMIT 10000) AS foldbook_row`,
    { ...options, ...builtInsOnly },
  );
  return `${found.rowCount} ${String(rows[0][0]).slice(0, 12)}`;
}

type Reference = "expected" | "solution";

function sqlOf(cell: ExerciseCell, which: Reference): string {
  return which === "expected" ? cell.expected : (cell.function?.query ?? cell.solution);
}

const picking = words(
  "limit fetch mode arg_max arg_min argmax argmin max_by min_by first last row_number ntile",
);

/** Whether it may choose among rows that tie, where another right answer would choose otherwise. */
function picksRows(sql: string): boolean {
  return tokenize(sql).some(({ kind, value }) => kind === "word" && picking.has(value));
}

async function referenceRows(
  cell: ExerciseCell,
  which: Reference,
  variation: Variation | undefined,
  { id, scratch, options }: Trial,
): Promise<SortedRows> {
  const { engine } = scratch;
  const sql = sqlOf(cell, which);
  // No answer may be defined meanwhile: it could export a function that `expected` calls.
  const callsOwn =
    cell.function && references(sql).calls.includes(cell.function.name.toLowerCase());
  if (callsOwn && cell.solution.trim() !== "")
    await engine.define({ id, source: cell.solution }, options);
  else await engine.undefine(id);
  const rows = await scratch.run(sql, variation, options, mostRightRows);
  if (typeof rows !== "number") return rows;
  throw new Error(`It gives more than ${formatInteger(mostRightRows)} rows. Ask for fewer.`);
}

/** What to vary: the data that a right answer reads, the largest table first. */
function targetsOf(
  { function: fn, solution, tables, expected }: ExerciseCell,
  trustsSolution: boolean,
  scratch: Scratch,
): Pick<Variation, "table" | "inline">[] {
  const rightSql = fn?.query ?? (trustsSolution ? solution : undefined);
  const read =
    rightSql === undefined
      ? (tables?.map((table) => table.toLowerCase()) ?? tablesWorkedOn(expected, scratch))
      : references(rightSql).reads;
  const roots = rootsOf(read, scratch);
  const inline = fn && roots.length === 0 && inlineSourceOf(fn.query);
  return inline ? [{ table: inline, inline: true }] : roots.map((table) => ({ table }));
}

/** `FROM answers` works on no data if that table was typed in: it only lists the right rows. */
function tablesWorkedOn(expected: string, { lineage }: Scratch): string[] {
  const { reads } = references(expected);
  const [select, ...more] = parseScript(tokenize(expected)).flatMap(({ terms }) => terms);
  const takesAll =
    select?.kind === "select" &&
    more.length === 0 &&
    !(select.where ?? select.groupBy ?? select.distinct ?? select.limit ?? select.qualify) &&
    select.from?.kind === "source" &&
    select.from.body.kind === "table" &&
    select.items.every(({ expression }) => ["star", "column"].includes(expression.kind));
  return takesAll && String(lineage.rootsOf(reads)) === String(reads) ? [] : reads;
}

function rootsOf(read: string[], { lineage, tables }: Scratch): string[] {
  return lineage
    .rootsOf(read)
    .flatMap((name) => findByName(tables, name) ?? [])
    .sort((a, b) => b.rowCount - a.rowCount)
    .map(({ name }) => name.toLowerCase());
}

/** With no rows or with new NULLs, right answers could differ on a case that the author never posed. */
function isDegenerate(varied: SortedRows, own: SortedRows): boolean {
  const hasGaps = ({ rows }: SortedRows): boolean =>
    rows.length === 0 || rows.flat().some((it) => it === null || Number.isNaN(it));
  return hasGaps(varied) && !hasGaps(own);
}
