import { openSource, type Source } from "./bytes/source.ts";
import type { Destination } from "./destination.ts";
import { addFolderColumns } from "./folder-columns.ts";
import type { Filled, Job } from "./job.ts";
import { limits, sizeInWords } from "./limits.ts";
import { holdsCells, loadCells } from "./load-cells.ts";
import { loadTyped } from "./load-typed.ts";
import { type LoadOptions, Pacer } from "./pacer.ts";
import { inFile } from "./refusal.ts";
import { importReport } from "./report.ts";
import type { ImportReport, LoadRequest } from "./request.ts";
import { Staging } from "./staging.ts";

/** Reads files into a table. A table of that name is replaced only if the load succeeds. */
export async function loadTable(
  destination: Destination,
  request: LoadRequest,
  options: LoadOptions = {},
): Promise<ImportReport> {
  const pacer = new Pacer(request.files, options);
  const staging = new Staging(destination);
  const job: Job = {
    sources: await openSources(request, pacer),
    options: request.options,
    preview: request.preview ?? false,
    staging,
    announce: (step) => pacer.announce(step),
  };
  try {
    const filled = await addFolderColumns(job, await fill(job));
    options.signal?.throwIfAborted();
    await staging.publish(request.table, filled.columns);
    return importReport(job, filled);
  } catch (error) {
    // If DuckDB itself has failed, the first error is the one that says why.
    await staging.discard().catch(() => {});
    throw error;
  }
}

function fill(job: Job): Promise<Filled> {
  const [first] = job.sources;
  const odd = job.sources.find(({ format }) => holdsCells(format) !== holdsCells(first.format));
  if (odd) {
    throw new Error(
      `${odd.name} is not in the format of ${first.name}. Load them as separate tables.`,
    );
  }
  return holdsCells(first.format) ? loadCells(job) : loadTyped(job);
}

/** Spark writes an empty file for an empty partition, so those count only if there are no others. */
async function openSources({ files, options }: LoadRequest, pacer: Pacer): Promise<Source[]> {
  const subject = files.length === 1 ? files[0].name : `Each of the ${files.length} files`;
  if (pacer.totalBytes > limits.bytes) {
    const what = files.length === 1 ? `${subject} has` : `The ${files.length} files have`;
    throw new Error(
      `${what} ${sizeInWords(pacer.totalBytes)}, more than the limit of ` +
        `${sizeInWords(limits.bytes)} for a table. Load a part of the data.`,
    );
  }
  const sources: Source[] = [];
  for (const file of files) {
    const source = await inFile(file.name, () => openSource(file, options, pacer.paceOf(file)));
    if (source) sources.push(source);
  }
  if (sources.length === 0) throw new Error(`${subject} is empty. Choose a file that has rows.`);
  return sources;
}
