import type { Aggregator } from "../../aggregate/aggregator.ts";
import type { Trace, TraceRequest, TraceRow } from "../../aggregate/trace.ts";
import { recordTrace } from "../../aggregate/trace-recorder.ts";
import { likenessOf } from "./judge.ts";
import { type Row, TestedAggregate } from "./subject.ts";

/**
 * A trace, and with `onePassRows` how its answers compare with one pass, by the laws' own judge.
 * `load` gives the aggregate with none of the state that an earlier run left in it.
 */
export function judgedTrace(load: () => Aggregator, request: TraceRequest): Trace {
  const { name, width, onePassRows, partitions, mergeOrder: order, emptySendsZero } = request;
  // As `finish` gave them: once they are SQL values, a Set cannot be told from a list.
  const [split, whole]: unknown[][] = [[], []];
  const trace = recordTrace(load(), request, split);
  if (!onePassRows) return trace;
  const single = { ...request, partitions: [onePassRows], keepLive: true };
  const { results, failure } = recordTrace(load(), single, whole);

  const subject = new TestedAggregate(name, load(), width);
  const likenesses = (trace.failure || failure ? [] : results).map((_, group) => {
    const own = (rows: TraceRow[]): Row[] =>
      rows.flatMap((row) => (row.group === group ? [row.args] : []));
    const rows = own(onePassRows);
    return likenessOf(
      subject,
      { result: whole[group], run: (s) => s.finish(s.reduce(rows)) },
      { result: split[group], run: (s) => s.fold(partitions.map(own), { order, emptySendsZero }) },
      rows,
    );
  });
  return { ...trace, onePass: { results, failure, likenesses } };
}
