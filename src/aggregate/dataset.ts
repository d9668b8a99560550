import type { TypedColumn } from "./aggregator.ts";
import { contentOf } from "./default-codec.ts";
import { failureMessage, FunctionError } from "./failure.ts";
import { batchOf, bindColumns, reducePartitions, splitRows } from "./fold.ts";
import { finishGroups } from "./merge.ts";
import { show } from "./show.ts";

type AnyColumn<Row> = Omit<TypedColumn<Row, unknown, string>, "name">;

/** A field for each column, under the column's name. */
type Selected<Columns extends AnyColumn<never>[]> = {
  [Column in Columns[number] as Column["label"]]: ReturnType<Column["aggregate"]["finish"]>;
};

/** Rows in memory, aggregated with types and without SQL, as with Spark's Dataset. */
export interface Dataset<Row> {
  /** Aggregates all the rows, and gives one row of results. */
  select<Columns extends AnyColumn<Row>[]>(...columns: Columns): [Selected<Columns>];
  /** Groups by a key, which is compared by content: it may be a Date, an array or an object. */
  groupBy<Key>(keyOf: (row: Row) => Key): {
    /** Gives a row of results for each key, in order of first appearance. */
    agg<Columns extends AnyColumn<Row>[]>(
      ...columns: Columns
    ): ({ key: Key } & Selected<Columns>)[];
  };
}

/**
 * Aggregates rows through the same partitioned fold that SQL uses.
 *
 * @example
 * dataset(employees).select(myAverage.toColumn().name("average_salary"));
 * dataset(employees).groupBy((e) => e.team).agg(myAverage.toColumn());
 */
export function dataset<Row>(
  rows: Iterable<Row>,
  { partitions = 4 }: { partitions?: number } = {},
): Dataset<Row> {
  if (!Number.isInteger(partitions) || partitions < 1) {
    throw new RangeError(`partitions must be a whole number from 1, not ${show(partitions)}.`);
  }
  const all = Array.from(rows);

  /** Adds each column's results to `results`, which has an object for each group. */
  function aggregate<Result>(
    columns: AnyColumn<Row>[],
    groups: number[],
    results: Record<string, unknown>[],
  ): Result {
    const groupParts = splitRows(groups, partitions);
    for (const { label, aggregate, pick } of columns) {
      if (results.length > 0 && Object.hasOwn(results[0], label)) {
        throw new Error(`Two columns are named ${label}. Give one another name with .name().`);
      }
      const call = bindColumns(label, aggregate, pick.length);
      // These values never were in SQL, so they reach the aggregate as they are.
      call.inputs = pick.map(() => ({ fromSql: (value) => value }));
      const args = all.map((row) => pick.map((valueOf) => valueOf(row)));
      const batches = splitRows(args, partitions).map((part, p) => [
        batchOf(part, pick.length, groupParts[p]),
      ]);
      try {
        finishGroups(call, reducePartitions(call, batches), results.length, (result, group) => {
          results[group][label] = result;
        });
      } catch (error) {
        throw withKey(error, results);
      }
    }
    return results as Result;
  }

  return {
    select: (...columns) =>
      aggregate(
        columns,
        all.map(() => 0),
        [{}],
      ),
    groupBy: (keyOf) => ({
      agg(...columns) {
        const { groups, keys } = numberKeys(all.map((row) => keyOf(row)));
        return aggregate(
          columns,
          groups,
          keys.map((key) => ({ key })),
        );
      },
    }),
  };
}

function withKey(error: unknown, results: Record<string, unknown>[]): unknown {
  if (error instanceof FunctionError && error.failure.group !== undefined) {
    const result = results[error.failure.group];
    if ("key" in result) error.message = failureMessage(error.failure, show(result.key));
  }
  return error;
}

function numberKeys<Key>(rowKeys: Key[]): { groups: number[]; keys: Key[] } {
  const keys: Key[] = [];
  const primitives = new Map<unknown, number>();
  const objects = new Map<unknown, number>();
  const groups = rowKeys.map((key) => {
    const isObject = typeof key === "object" && key !== null;
    const [numbers, identity] = isObject ? [objects, contentOf(key)] : [primitives, key];
    if (!numbers.has(identity)) numbers.set(identity, keys.push(key) - 1);
    return numbers.get(identity)!;
  });
  return { groups, keys };
}
