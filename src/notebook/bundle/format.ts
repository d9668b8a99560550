/** The bundle, as docs/notebooks.md describes it: a zip of a manifest, a notebook file and its data. */
import { z } from "zod";
import { formatBytes } from "../../values/format/units.ts";
import { formatInteger } from "../../values/plural.ts";

export const bundleVersion = 1;

/** Written first, so that even a bundle that was cut short is known for one. */
export const manifestEntry = "foldbook-bundle.json";
export const notebookEntry = "notebook.md";

export const manifestSchema = z.object({
  version: z.literal(bundleVersion),
  /** The entry that holds each data file, by the fingerprint that the notebook has for it. */
  data: z.record(z.string(), z.string()),
});

export type Manifest = z.infer<typeof manifestSchema>;

/** A bundle is unpacked into memory. Sizes are of the unpacked bytes. */
export const bundleLimits = { entries: 10_000, bytes: 1000e6, textBytes: 20e6 };

/** Throws if a bundle of entries of these sizes would pass a limit. */
export function checkLimits(entries: { name: string; size: number }[], wayOut: string): void {
  const { entries: most, bytes, textBytes } = bundleLimits;
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  const longText = entries.find(
    ({ name, size }) => [manifestEntry, notebookEntry].includes(name) && size > textBytes,
  );
  const excess =
    (entries.length > most && `${formatInteger(most)} files, and this one has more`) ||
    (total > bytes && `${formatBytes(bytes)} unpacked, and this one has ${formatBytes(total)}`) ||
    (longText && `${formatBytes(textBytes)} in ${longText.name}, and this one has more`);
  if (excess) throw new Error(`A bundle can hold up to ${excess}. ${wayOut}`);
}
