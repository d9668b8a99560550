import { type Table, tableFromIPC } from "@uwdata/flechette";
import { extraction } from "../values.ts";

/** DuckDB sends 2048 rows at a time. Fewer, larger batches cost less to hand to a worker. */
const mostMessages = 32;
const mostBytes = 4 * 2 ** 20;

/**
 * Reads Arrow messages, many to a table. Allocating memory costs as much as all the rest of a scan,
 * so with `reuse` every table lies in the same, and lasts only until the next is asked for.
 */
export async function* gather(
  messages: AsyncIterable<Uint8Array>,
  reuse: boolean,
): AsyncGenerator<Table> {
  let schema: Uint8Array | undefined;
  let memory = new Uint8Array(0);
  let [count, end] = [0, 0];

  function take(): Table {
    const batches = reuse ? memory.subarray(0, end) : memory.slice(0, end);
    [count, end] = [0, 0];
    return tableFromIPC([schema!, batches], extraction);
  }

  for await (const message of messages) {
    if (!schema) {
      schema = message.slice();
      continue;
    }
    if (end + message.length > memory.length) {
      const larger = new Uint8Array(2 * (end + message.length));
      larger.set(memory.subarray(0, end));
      memory = larger;
    }
    memory.set(message, end);
    end += message.length;
    if (++count === mostMessages || end >= mostBytes) yield take();
  }
  if (count > 0) yield take();
}
