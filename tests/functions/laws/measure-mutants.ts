import { readdirSync, readFileSync } from "node:fs";
import type { Engine } from "../../../src/engine/engine.ts";
import { parseNotebook } from "../../../src/notebook/file.ts";
import { mutantsOf } from "./mutants.ts";

export interface Original {
  name: string;
  source: string;
}

/**
 * What running a mutant shows, with no help from the checker:
 * - `split`: a grouped query fails, or its answers change with the partitions, the order of the rows
 *   or the other groups;
 * - `empty`: only with empty partitions and no keys, merged as Spark does;
 * - `formula`: it answers alike in every split, but not as the original does;
 * - `nothing`: it answers as the original does.
 */
export type Shown = "split" | "empty" | "formula" | "nothing";

export interface Measured {
  name: string;
  /** Absent for the original. */
  change?: string;
  shown: Shown;
  verdict: "holds" | "broken" | "unchecked";
  explanation?: string;
}

const root = new URL("../../../", import.meta.url);
const filesIn = (folder: string): string[] =>
  readdirSync(new URL(folder, root)).map((name) =>
    readFileSync(new URL(folder + name, root), "utf8"),
  );

/** The gallery's aggregates, and the lessons' solutions. */
export function originals(): Original[] {
  const solutions = filesIn("public/lessons/").flatMap((text) =>
    parseNotebook(text).cells.flatMap(({ cell }) =>
      cell.kind === "exercise" && cell.function ? cell.solution : [],
    ),
  );
  return [...filesIn("src/functions/gallery/"), ...solutions]
    .filter((source) => /\bmerge\b/.test(source) && !source.includes("= udf("))
    .map((source) => ({ name: /export const (\w+)/.exec(source)[1], source }));
}

/** Groups of 1 to 60 rows, which take turns. Some are all negative or all large, and some have ties. */
const table = `CREATE OR REPLACE TABLE mutated AS
  SELECT row_number() OVER (ORDER BY hash(g, i)) AS position, g,
    ([(hash(g, i) % 1000)::INT / 8 - 40, (hash(g, i) % 4)::INT, -1 - (hash(g, i) % 90)::INT, 3000 + (hash(g, i) % 2000)::INT][1 + g % 4])::DOUBLE AS x,
    (1 + hash(i, g, 1) % 50)::DOUBLE AS y, repeat('é', (hash(i, g, 2) % 30)::INT) AS word
  FROM (SELECT g, unnest(range([1, 2, 3, 7, 60][1 + g % 5])) AS i FROM range(20) AS groups(g))
  ORDER BY position`;

export async function measure(
  engine: Engine,
  { name, source }: Original,
  { seed = 1, most = Infinity } = {},
): Promise<Measured[]> {
  await engine.query(table);
  const [{ arity, inputs }] = await engine.define({ id: "mutant", source });
  const first = { string: "word", product: "{salary: x}" }[inputs?.[0].kind] ?? "x";
  const args = [first, "y"].slice(0, arity.min).join(", ");
  const someRows = await engine.arguments(`SELECT ${args} FROM mutated WHERE g = 8`);

  const grouped = async (partitions: number, order = "position") =>
    (
      await engine.query(
        `SELECT g, ${name}(${args} ORDER BY ${order}) FROM mutated GROUP BY g ORDER BY g`,
        { partitions },
      )
    ).rows;
  async function withoutKeys(partitions: unknown[][][]) {
    const { results, failure } = await engine.trace({
      name,
      width: arity.min,
      groupCount: 1,
      partitions: partitions.map((rows) => rows.map((row) => ({ group: 0, args: row }))),
      mergeOrder: "left",
      emptySendsZero: true,
    });
    return failure?.reason ?? results;
  }

  const expected = await grouped(1);
  async function show(): Promise<Shown> {
    let onePass;
    try {
      onePass = await grouped(1);
      for (const [partitions, order] of [
        [7],
        [2],
        [16, "position DESC"],
        [1, "g DESC, position"],
        [5, "x"],
      ]) {
        const unsplit = source.includes("ordered: true") ? await grouped(1, order) : onePass;
        if (!alike(await grouped(partitions, order), unsplit)) return "split";
      }
    } catch {
      return "split";
    }
    const alone = await withoutKeys([someRows]);
    if (!alike(await withoutKeys([[], [], someRows, []]), alone)) return "empty";
    if (!alike(await withoutKeys([[], []]), await withoutKeys([[]]))) return "empty";
    return alike(onePass, expected) ? "nothing" : "formula";
  }

  const measured: Measured[] = [];
  for (const mutant of [{ source }, ...mutantsOf(source, seed).slice(0, most)]) {
    await engine.define({ id: "mutant", source: mutant.source });
    const { verdict, laws, note } = await engine.check({ name, seed });
    const explanation = laws.find((law) => !law.holds)?.counterExample.explanation ?? note;
    measured.push({ name, change: mutant.change, shown: await show(), verdict, explanation });
  }
  return measured;
}

/** Written apart from the checker's own comparison, which is part of what is measured. */
function alike(a, b): boolean {
  if (typeof a === "number" && typeof b === "number") {
    return (
      Object.is(a, b) ||
      (Math.abs(a - b) <= 1e-7 * Math.max(Math.abs(a), Math.abs(b), 1e-3) && Number.isFinite(a - b))
    );
  }
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  return Object.keys({ ...a, ...b }).every((key) => alike(a[key], b[key]));
}

/** Wrong mutants that were not called broken, and right functions that were not passed. */
export function misjudged(measured: Measured[]): Measured[] {
  return measured.filter(({ shown, verdict, change }) => {
    if (change === undefined) return verdict !== "holds" || shown !== "nothing";
    return shown === "split" || shown === "empty"
      ? verdict !== "broken"
      : shown === "nothing" && verdict === "broken";
  });
}
