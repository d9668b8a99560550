import type { TaskOptions } from "../values/task.ts";
import { openFile } from "./archive.ts";
import type { FileSource, Opened } from "./bytes/source.ts";
import type { LoadResult, LoadContext } from "./context.ts";
import { withDeclaredUnits } from "./declared-columns.ts";
import { readFolder } from "./folders/folder.ts";
import { addFolderColumns } from "./folders/folder-columns.ts";
import { formats } from "./formats/list.ts";
import { checkTableSize } from "./limits.ts";
import { settleLayout } from "./lines/choose-layout.ts";
import { loadCells } from "./load-cells.ts";
import { loadTyped } from "./load-typed.ts";
import { Pacer } from "./pacer.ts";
import { importReport } from "./report.ts";
import type { ImportReport, LoadRequest } from "./request.ts";
import type { StagingTable } from "./staging-table.ts";

/** Reads files into a staging table, and publishes it if they can all be read. */
export async function loadFiles(
  table: StagingTable,
  request: LoadRequest,
  options: TaskOptions,
): Promise<ImportReport> {
  checkTableSize(request.files.map(({ name, blob }) => ({ name, size: blob.size })));
  const folder = await readFolder(request.files);
  const pacer = new Pacer(folder.files, options);
  const load: LoadContext = {
    ...settleLayout(await openSources({ ...request, files: folder.files }, pacer), request.options),
    folder,
    options: request.options,
    preview: request.preview ?? false,
    table,
    announce: (step) => pacer.announce(step),
  };
  try {
    const result = await addFolderColumns(load, withDeclaredUnits(load, await readSources(load)));
    options.signal?.throwIfAborted();
    await table.publish(request.table, result.columns);
    return importReport(load, result);
  } catch (error) {
    // If DuckDB itself has failed, the first error is the one that says why.
    await table.discard().catch(() => {});
    throw error;
  }
}

function readSources(load: LoadContext): Promise<LoadResult> {
  const [first] = load.sources;
  const holdsCells = ({ format }: FileSource): boolean => "readCells" in formats[format];
  const odd = load.sources.find((source) => holdsCells(source) !== holdsCells(first));
  if (odd) {
    throw new Error(
      `${odd.name} is not in the format of ${first.name}. Load them as separate tables.`,
    );
  }
  return holdsCells(first) ? loadCells(load) : loadTyped(load);
}

/** Spark writes an empty file for an empty partition, so those count only if there are no others. */
async function openSources({ files, options }: LoadRequest, pacer: Pacer): Promise<Opened> {
  const subject = files.length === 1 ? files[0].name : `Each of the ${files.length} files`;
  const opened: Opened[] = [];
  for (const file of files) opened.push(await openFile(file, options, pacer.paceOf(file)));
  const sources = opened.flatMap((it) => it.sources);
  if (sources.length === 0) throw new Error(`${subject} is empty. Choose a file that has rows.`);
  return { sources, notices: opened.flatMap((it) => it.notices) };
}
