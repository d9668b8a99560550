import { formatBytes } from "../values/format/units.ts";
import { formatInteger, formatList } from "../values/plural.ts";
import { limits } from "./limits.ts";
import { quoted } from "./notices.ts";

/** A file cannot be read. The message completes a sentence that starts with the file's name. */
export class Refusal extends Error {}

export function checkColumnCount(count: number): void {
  if (count <= limits.columns) return;
  throw new Refusal(
    `has more columns than the limit of ${formatInteger(limits.columns)}. ` +
      "Keep the ones you need, or put the values in rows.",
  );
}

/** Each column takes memory while it loads, however few values it has. */
export function checkSparseKeys(keys: number, records: number, values: number): void {
  const cells = keys * records;
  if (keys <= limits.sparseKeys || cells <= limits.smallSparseCells || values > cells / 100) return;
  throw new Refusal(
    `has more keys than the limit of ${formatInteger(limits.sparseKeys)} for records that each ` +
      'hold only a few of them. If the keys are data, write them as values: {"key": "a", "value": 1}.',
  );
}

export function cellTooLong(place: string): Refusal {
  return new Refusal(
    `has a value longer than the limit of ${formatBytes(limits.rowBytes)} for a cell, ${place}. ` +
      "Shorten it, or leave it out.",
  );
}

/** Reports a library's error as a damaged file, unless it is a stop or has a known cause. */
export function damaged(format: string, error: unknown): unknown {
  if (problemWithFile(error) || error instanceof DOMException) return error;
  const reason = error instanceof Error ? error.message : String(error);
  if (/Out of Memory|bad_alloc/.test(reason)) return error;
  return new Refusal(
    `is ${format} that seems damaged or cut short (${reason}). Save or download it again.`,
    { cause: error },
  );
}

export function differentColumns(names: string[], expected: string[], firstFile: string): Refusal {
  const only = (these: string[], those: string[]): string =>
    formatList(
      these
        .filter((name) => !those.includes(name))
        .slice(0, 5)
        .map(quoted),
    );
  const [lacking, extra] = [only(expected, names), only(names, expected)];
  const differences = [lacking && `lacks ${lacking}`, extra && `has ${extra}`].filter(Boolean);
  return new Refusal(
    `does not have the columns of ${firstFile}: it ${differences.join(", and ")}. ` +
      "Load the files as separate tables.",
  );
}

/** Runs `work`, and puts the file's name before the message of any error about that file. */
export async function inFile<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const problem = problemWithFile(error);
    throw problem ? new Error(`${name} ${problem}`, { cause: error }) : error;
  }
}

function problemWithFile(error: unknown): string | undefined {
  if (error instanceof Refusal) return error.message;
  if (error instanceof RangeError && /alloc/i.test(error.message)) {
    return "needs more memory than there is. Load fewer rows or columns, or remove another table.";
  }
  const unreadable = error instanceof DOMException && /^Not(Readable|Found)/.test(error.name);
  return unreadable ? "has changed or moved since it was chosen. Add it again." : undefined;
}
