import { stat } from "node:fs/promises";
import { isBundle } from "../notebook/bundle/read.ts";
import { writeBundle } from "../notebook/bundle/write.ts";
import { formatBytes } from "../values/format/units.ts";
import { formatCount } from "../values/plural.ts";
import type { OpenedNotebook } from "./open-notebook.ts";
import { openFile } from "./open-path.ts";
import { writeOutput } from "./write-output.ts";

/** Packs the notebook as it is: none of its code runs. */
export async function exportBundle(
  { notebook, files }: OpenedNotebook,
  output: string,
): Promise<void> {
  await refuseOthersFile(output);
  const bundle = await writeBundle(notebook, files);
  await writeOutput(output, new Uint8Array(await bundle.arrayBuffer()));
  const tables = formatCount(notebook.data.length, "table");
  console.error(`Wrote ${output}, with the data of ${tables}: ${formatBytes(bundle.size)}.`);
}

/** An earlier bundle may be replaced, but not the notebook's data or anything else. */
async function refuseOthersFile(output: string): Promise<void> {
  const stats = await stat(output).catch(() => undefined);
  if (!stats?.isFile() || stats.size === 0 || (await isBundle(await openFile(output)))) return;
  throw new Error(`${output} exists, and is not a bundle. Give another --output.`);
}
