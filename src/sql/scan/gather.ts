import { type Table, tableFromIPC } from "@uwdata/flechette";
import { arrowOptions } from "../conversions.ts";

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
  /** Its columns are views of `memory`, so it reads the next messages too if they are laid out alike. */
  let last: { table: Table; end: number } | undefined;

  function take(): Table {
    const batches = reuse ? memory.subarray(0, end) : memory.slice(0, end);
    const table = last?.end === end ? last.table : tableFromIPC([schema!, batches], arrowOptions);
    if (reuse) last = { table, end };
    [count, end] = [0, 0];
    return table;
  }

  for await (const message of messages) {
    if (!schema) {
      schema = message.slice();
      continue;
    }
    if (end + message.length > memory.length) {
      const larger = new Uint8Array(2 * (end + message.length));
      larger.set(memory.subarray(0, end));
      [memory, last] = [larger, undefined];
    }
    if (last && !hasHeaderOf(message, memory, end)) last = undefined;
    memory.set(message, end);
    end += message.length;
    if (++count === mostMessages || end >= mostBytes) yield take();
  }
  if (count > 0) yield take();
}

/** A header counts the rows and the NULLs, and places every buffer. Its length follows a marker. */
function hasHeaderOf(message: Uint8Array, memory: Uint8Array, at: number): boolean {
  const length = 8 + (message[4] | (message[5] << 8) | (message[6] << 16) | (message[7] << 24));
  for (let i = 0; i < length; i++) if (message[i] !== memory[at + i]) return false;
  return true;
}
