/** Which files fill which of a notebook's tables. */
import type { DataFile } from "../notebook/file-identity.ts";
import type { DataSource } from "../notebook/notebook.ts";
import { type DataArgument, joinByTable } from "./data-option.ts";

export interface Assignment {
  source: DataSource;
  files: DataFile[];
  /** The user said `--data TABLE=FILE`. */
  isExplicit: boolean;
}

/** Gives a table's file where `--data` does not: from beside the notebook, or from its bundle. */
export type OwnFiles = (source: DataSource, index: number) => Promise<DataFile[] | undefined>;

type Given = DataArgument<DataFile>;

/**
 * A table takes the `--data` of its name. Otherwise each of its files is the `--data` file of that
 * name or content, or else the notebook's own. `others` are the arguments that no table took.
 * `readTables` are those that cells read, in lower case.
 */
export async function assignFiles(
  sources: DataSource[],
  given: Given[],
  readTables: string[],
  ownFiles: OwnFiles,
): Promise<{ assignments: Assignment[]; others: Given[] }> {
  const isForSource = ({ table }: Given): boolean =>
    sources.some((it) => sameName(it.table, table));
  const spare = given.filter((it) => !isForSource(it));
  // A file that is named for a table which cells read is meant as that table.
  const unclaimed = spare
    .filter(({ table, isNamed }) => !isNamed && !readTables.includes(table.toLowerCase()))
    .flatMap(({ files }) => files);
  const unnamed = given.filter(({ isNamed }) => !isNamed).flatMap(({ files }) => files);

  const assignments: Assignment[] = [];
  for (const source of sources) {
    const fits = (file: DataFile): boolean => !belongsToNamesake(file, source, sources);
    const hasItsName = ({ name }: DataFile): boolean => source.files.includes(name);
    const hasItsContent = ({ fingerprint }: DataFile): boolean =>
      source.fingerprints?.includes(fingerprint) ?? false;
    const renamed = unclaimed.filter(hasItsContent);
    // With --data jan.csv --data feb.csv, the first is only a part of a table jan that has both.
    const comesInParts =
      source.files.length > 1 && (renamed.length > 0 || unclaimed.some(hasItsName));

    const byTable = given.filter(
      ({ table, isNamed, files }) =>
        sameName(table, source.table) && (isNamed || (!comesInParts && files.every(fits))),
    );
    const byNames = joinByTable(spare).find(
      ({ files }) =>
        String(files.map(({ name }) => name)) === String(source.files) && files.every(fits),
    );
    const candidates = unnamed.filter((it) => renamed.includes(it) || (hasItsName(it) && fits(it)));
    const files =
      byTable.length > 0
        ? byTable.flatMap((it) => it.files)
        : (byNames?.files ?? (await findEach(source, candidates, ownFiles)));
    assignments.push({ source, files, isExplicit: byTable.some(({ isNamed }) => isNamed) });
  }
  const used = new Set(assignments.flatMap(({ files }) => files));
  const others = joinByTable(spare).filter(({ files }) => !files.every((it) => used.has(it)));
  return { assignments, others };
}

function sameName(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** By its content, it is another table's file of the same name. */
function belongsToNamesake(file: DataFile, source: DataSource, all: DataSource[]): boolean {
  const wasMadeWithIt = ({ files, fingerprints }: DataSource): boolean =>
    files.some((name, index) => name === file.name && fingerprints?.[index] === file.fingerprint);
  return source.files.includes(file.name) && !wasMadeWithIt(source) && all.some(wasMadeWithIt);
}

async function findEach(
  source: DataSource,
  candidates: DataFile[],
  ownFiles: OwnFiles,
): Promise<DataFile[]> {
  const { table, files: names, fingerprints } = source;
  const found: DataFile[] = [];
  const missing: string[] = [];
  for (const [index, name] of names.entries()) {
    const same = candidates.find(({ fingerprint }) => fingerprint === fingerprints?.[index]);
    // Next week's export has the name, and none of the contents.
    const named = candidates.filter(
      (it) => it.name === name && !fingerprints?.includes(it.fingerprint),
    );
    const file = same ?? (named.length === 1 ? named[0] : undefined);
    const files = file ? [file] : await ownFiles(source, index);
    if (files) found.push(...files);
    else missing.push(name);
  }
  if (missing.length === 0) return found;
  throw new Error(
    `The table ${table} needs ${missing.join(", ")}. Put the data beside the notebook, or give --data ${table}=FILE.`,
  );
}
