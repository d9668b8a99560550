import { formatCount } from "../values/plural.ts";
import { parseType } from "../values/sql-type.ts";
import { distinctNames } from "../values/unique-name.ts";
import { chosenTypes } from "./columns/choose.ts";
import { type LoadContext, type LoadResult, type ReadContext, readContext } from "./context.ts";
import type { TypedFormat } from "./formats/format.ts";
import { formats } from "./formats/list.ts";
import { interpretTyped } from "./interpret-typed.ts";
import { info, quoted, renamingNotices, warning } from "./notices.ts";
import { checkColumnCount, damaged, differentColumns, inFile, Refusal } from "./refusal.ts";
import type { ImportNotice } from "./request.ts";
import type { StagingTable } from "./staging-table.ts";

/** Loads files that state the types of their columns, such as Parquet and Arrow. */
export async function loadTyped(load: LoadContext): Promise<LoadResult> {
  const { sources, table } = load;
  const files = sources
    .map((source) => readContext(source, load))
    .slice(0, load.preview ? 1 : undefined);
  const written = await inFile(sources[0].name, () => readInto(table, files[0]));
  for (const file of files.slice(1)) await inFile(file.source.name, () => appendFile(file, load));
  const interpreted = await interpretTyped(load, files);
  const notices = [
    ...renamingNotices(written, distinctNames(written)),
    ...interpreted.notices,
    ...(await applyChosenTypes(load)),
  ];
  const columns = (await table.columns()).map(
    (column) => interpreted.columns.find(({ name }) => name === column.name) ?? column,
  );
  return { files, columns, notices };
}

/** Fills the table with one file's rows. Returns the column names as the file has them. */
async function readInto(table: StagingTable, file: ReadContext): Promise<string[]> {
  const format = formats[file.source.format] as TypedFormat;
  let written: string[] | undefined;
  try {
    for await (const { names, columns } of format.readTyped(file)) {
      if (written) await table.append(columns);
      else {
        if (names.length === 0) throw new Refusal("is empty: it has no columns.");
        checkColumnCount(names.length);
        await table.createLike(distinctNames((written = names)), columns);
      }
      if (file.preview && table.rowCount > 0) break;
    }
    table.flush();
  } catch (error) {
    // This throws if the load was stopped. Otherwise a library or DuckDB has met bad bytes.
    await file.source.pace(1);
    throw damaged(format.noun, error);
  }
  file.rowCount = table.rowCount;
  return written ?? [];
}

/**
 * Adds a later file's rows by column name. Where types differ, the column takes one that holds
 * both. Only in a Delta table may the files have different columns.
 */
async function appendFile(
  file: ReadContext,
  { table, sources, folder }: LoadContext,
): Promise<void> {
  await readInto(table.spare, file);
  const [expected, found] = [await table.columns(), await table.spare.columns()];
  const types = new Map(expected.map(({ name, type }) => [name, type]));
  const addsColumns = found.some(({ name }) => !types.has(name));
  if (!folder.deltaColumns && (addsColumns || found.length !== expected.length)) {
    const names = found.map(({ name }) => name);
    throw differentColumns(names, [...types.keys()], sources[0].name);
  }
  const differing = found.filter(({ name, type }) => (types.get(name) ?? type) !== type);
  await table.appendSpare(addsColumns || differing.length > 0);
  for (const { name, type } of differing) {
    const widened = (await table.columns()).find((column) => column.name === name)?.type;
    file.notices.push(
      warning(
        `Column ${quoted(name)} is ${type} here and ${types.get(name)} in the files before, ` +
          `so it was read as ${widened}.`,
      ),
    );
  }
}

/** Gives columns the types that the user chose, and all timestamps the same precision. */
async function applyChosenTypes({ table, options }: LoadContext): Promise<ImportNotice[]> {
  const chosen = new Map(Object.entries(options.columns ?? {}));
  const notices: ImportNotice[] = [];
  for (const { name, type } of await table.columns()) {
    const isTimestamp = parseType(type).kind === "timestamp";
    const choice = chosen.get(name)?.type ?? (isTimestamp ? "timestamp" : undefined);
    if (!choice || chosenTypes[choice] === type) continue;
    const lost = await table.convertColumn(name, chosenTypes[choice]);
    if (lost === 0) continue;
    const notice = lost > table.rowCount / 2 ? warning : info;
    const values = formatCount(lost, "value that does", "values that do");
    notices.push(
      notice(
        `Column ${quoted(name)} was read as ${chosenTypes[choice]}, with NULL for ${values} not fit.`,
      ),
    );
  }
  return notices;
}
