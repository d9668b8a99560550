/** The parts of DuckDB-Wasm's Emscripten module that hold its memory. */
export interface WasmHeap {
  HEAPU8: Uint8Array;
  HEAPF64: Float64Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
}

/** A function that DuckDB calls for each row, on its own thread. NULL in gives NULL out. */
export type TextFunction = (...args: string[]) => string | null;

/** What DuckDB-Wasm says of a batch. Each buffer is an index into a list of addresses. */
interface BatchLayout {
  rows: number;
  args: {
    physicalType: string;
    validityBuffer: number;
    dataBuffer: number;
    lengthBuffer: number;
  }[];
}

type Batch = [layoutAt: number, layoutSize: number, addressesAt: number];

const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** Each module's block for results. DuckDB copies them out, and leaves freeing the block to us. */
const lastResults = new WeakMap<WasmHeap, number>();
const registered: TextFunction[] = [];

/** The number by which DuckDB is to call this function. All databases share one runtime. */
export function idOfTextFunction(apply: TextFunction): number {
  if (!registered.includes(apply)) registered.push(apply);
  return registered.indexOf(apply);
}

/**
 * Takes the place of the runtime's `callScalarUDF`, which garbles text results and leaks them.
 * Like `borrowBatch`, it relies on the internals of the pinned DuckDB-Wasm.
 */
export function callTextFunction(
  wasm: WasmHeap,
  response: number,
  id: number,
  ...batch: Batch
): void {
  let answer: number[];
  try {
    answer = [0, writeResults(wasm, applyToRows(wasm, registered[id], batch)), 0];
  } catch (error) {
    // In this form it is an error that SQL's `try` catches.
    const report = { exception_type: "Invalid Input", exception_message: (error as Error).message };
    const bytes = encoder.encode(JSON.stringify(report));
    const at = wasm._malloc(bytes.length) >>> 0;
    wasm.HEAPU8.set(bytes, at);
    answer = [1, at, bytes.length];
  }
  wasm.HEAPF64.set(answer, response / 8);
}

function applyToRows(
  { HEAPU8, HEAPF64 }: WasmHeap,
  apply: TextFunction,
  [layoutAt, layoutSize, addressesAt]: Batch,
): (string | null)[] {
  const decode = (at: number, size: number) => decoder.decode(HEAPU8.subarray(at, at + size));
  const { rows, args } = JSON.parse(decode(layoutAt, layoutSize)) as BatchLayout;
  const columns = args.map(({ physicalType, validityBuffer, dataBuffer, lengthBuffer }) => {
    if (physicalType !== "VARCHAR") throw new Error("This function takes only text.");
    const [valid, starts, sizes] = [validityBuffer, dataBuffer, lengthBuffer].map(
      (buffer) => HEAPF64[addressesAt / 8 + buffer],
    );
    let [lastAt, lastSize, last] = [0, 0, ""];
    return (row: number): string | null => {
      if (!HEAPU8[valid + row]) return null;
      const at = HEAPF64[starts / 8 + row];
      const size = HEAPF64[sizes / 8 + row];
      // A constant comes once for each row, and comparing is cheaper than decoding.
      let same = 0;
      if (size === lastSize)
        while (same < size && HEAPU8[at + same] === HEAPU8[lastAt + same]) same++;
      if (size !== lastSize || same < size) [lastAt, lastSize, last] = [at, size, decode(at, size)];
      return last;
    };
  });
  return Array.from({ length: rows }, (_, row) => {
    const values = columns.map((valueAt) => valueAt(row));
    return values.includes(null) ? null : apply(...(values as string[]));
  });
}

/** Gives the address of three more: the texts' addresses, their validity and their sizes. */
function writeResults(wasm: WasmHeap, results: (string | null)[]): number {
  const rows = results.length;
  const room = results.reduce((sum, result) => sum + 3 * (result?.length ?? 0), 0);
  wasm._free(lastResults.get(wasm) ?? 0);
  const [starts, valid, head] = [16 * rows + room, rows, 24].map(
    (size) => wasm._malloc(size) >>> 0,
  );
  lastResults.set(wasm, starts);
  if (!starts || !valid || !head) throw new Error("There is not enough memory for these texts.");

  // Only now, because allocating may have moved the heap.
  const { HEAPU8, HEAPF64 } = wasm;
  const sizes = starts + 8 * rows;
  let at = sizes + 8 * rows;
  for (const [row, result] of results.entries()) {
    const size = result
      ? encoder.encodeInto(result, HEAPU8.subarray(at, at + 3 * result.length)).written
      : 0;
    HEAPU8[valid + row] = result === null ? 0 : 1;
    HEAPF64[starts / 8 + row] = at;
    HEAPF64[sizes / 8 + row] = size;
    at += size;
  }
  HEAPF64.set([starts, valid, sizes], head / 8);
  return head;
}
