import type { Engine, TaskOptions } from "../engine/engine.ts";
import { toFailure } from "../engine/failure.ts";
import type { ColumnReport, ImportReport, NamedFile, ReadOptions } from "../ingest/request.ts";

const table = "foldbook_trial";

const conventions = {
  ".": "a decimal point",
  ",": "a decimal comma",
  dmy: "the day first",
  mdy: "the month first",
  ymd: "the year first",
};

/**
 * Loads files beside the table that they are meant for, and throws if they cannot be read. Gives a
 * sentence for each column that the options, chosen for older files, may misread in the `newcomers`.
 */
export async function tryFiles(
  engine: Engine,
  files: NamedFile[],
  newcomers: NamedFile[],
  options: ReadOptions,
  task: TaskOptions,
): Promise<string[]> {
  try {
    const request = { table, files: newcomers, options: { interpret: true }, preview: true };
    const alone =
      Object.keys(options).length > 0
        ? await engine.load(request, task).catch(() => undefined)
        : undefined;
    const { report } = await engine.load({ table, files, options }, task).catch((cause) => {
      if (!alone || files.length > newcomers.length) throw cause;
      const wayOut = "The table's reading options may not suit: see its import report.";
      throw new Error(`${toFailure(cause).message} ${wayOut}`, { cause });
    });
    return alone ? doubtsAbout(report, alone.report, newcomers[0].name) : [];
  } finally {
    await engine.drop(table);
  }
}

function doubtsAbout({ columns }: ImportReport, alone: ImportReport, file: string): string[] {
  const conventionOf = (column: ColumnReport): keyof typeof conventions =>
    column.dateOrder ?? column.decimalMark ?? ".";
  const isAmbiguous = (name: string): boolean =>
    alone.notices.some(
      (it) => !it.interpretation && it.alternatives.some(({ options }) => options.columns?.[name]),
    );
  return columns.flatMap((column) => {
    if (column.hasMisfits) {
      return `${column.name} has cells that do not fit its type, and are NULL. Check the import report.`;
    }
    const detected = alone.columns.find(({ name }) => name === column.name);
    // Whole numbers and ISO dates are read alike under any option.
    const dependsOnOptions = column.decimalMark ?? column.dateOrder;
    if (!detected || !dependsOnOptions || isAmbiguous(column.name)) return [];
    const [used, suited] = [column, detected].map(conventionOf);
    const showsOne = detected.type === "DOUBLE" || detected.grouped || detected.dateOrder;
    if (used === suited || !showsOne) return [];
    return `${column.name} is read with ${conventions[used]}, but ${file} seems to have ${conventions[suited]}. Check the import report.`;
  });
}
