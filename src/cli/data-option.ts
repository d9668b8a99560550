import { existsSync } from "node:fs";
import { basename, resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import {
  type ColumnOptions,
  type ColumnType,
  columnTypes,
  dateOrders,
  decimalMarks,
  type ImportNotice,
  type LoadRequest,
  type NamedFile,
  type ReadOptions,
  tableNameFor,
} from "../ingest/request.ts";
import { openPath } from "./open-path.ts";

/** What `addDataOptions` adds to a command's parsed options. */
export interface DataFlags extends Omit<ReadOptions, "columns"> {
  data?: string[];
  type?: Record<string, ColumnOptions>;
}

/** Adds `--data` and the flags that override how its files are read. */
export function addDataOptions(command: Command): Command {
  return command
    .option(
      "--data <[NAME=]FILE>",
      "load a file, or a folder of part files, as a table; repeat a NAME to join files",
      (value: string, earlier: string[] = []) => [...earlier, value],
    )
    .option("--encoding <NAME>", "the files' encoding, such as windows-1252")
    .option("--delimiter <CHARACTER>", 'what separates fields: a character, or "tab"', delimiter)
    .option("--header-row <N>", "the line that holds the column names; 0 for none", headerRow)
    .option("--data-row <N>", "the line where the data starts, below any units", dataRow)
    .option(
      "--pattern <TEXT>",
      "a log's lines: a regular expression with named groups, or a log_format",
    )
    .addOption(new Option("--decimal-mark <MARK>", "the mark in 1.5 or 1,5").choices(decimalMarks))
    .addOption(new Option("--date-order <ORDER>", "how to read 01/02/03").choices(dateOrders))
    .option("--sheet <NAME>", "the sheet of a workbook")
    .option("--member <NAME>", 'the file in a zip archive, or "*" for all')
    .option("--keep-footer", "read a closing total and notes below the table as data")
    .option("--interpret", "accept richer readings, such as 725 ms as a duration")
    .option("--type <COLUMN=TYPE>", `a column's type: ${columnTypes.join(", ")}`, columnType);
}

/** One `--data` argument. Unless it `isNamed`, its table is named after its path. */
export interface DataArgument<File extends NamedFile = NamedFile> {
  table: string;
  isNamed: boolean;
  files: File[];
}

export async function dataArguments({ data = [] }: DataFlags): Promise<DataArgument[]> {
  const opened: DataArgument[] = [];
  for (const argument of data) {
    const { table, path } = splitArgument(argument);
    opened.push({ table, isNamed: path !== argument, files: await openPath(path) });
  }
  return opened;
}

/** Arguments that name one table, in any letter case, become one. */
export function joinByTable<File extends NamedFile>(
  given: DataArgument<File>[],
): DataArgument<File>[] {
  const joined = new Map<string, DataArgument<File>>();
  for (const { table, isNamed, files } of given) {
    const earlier = joined.get(table.toLowerCase()) ?? { table, isNamed, files: [] };
    joined.set(table.toLowerCase(), { ...earlier, files: [...earlier.files, ...files] });
  }
  return [...joined.values()];
}

/** One request for each table that `--data` names. */
export async function loadRequests(flags: DataFlags): Promise<LoadRequest[]> {
  const options = readOptions(flags);
  return joinByTable(await dataArguments(flags)).map(({ table, files }) => ({
    table,
    files,
    options,
  }));
}

export function readOptions(flags: DataFlags): ReadOptions {
  const { encoding, delimiter, headerRow, decimalMark, dateOrder, sheet, keepFooter } = flags;
  const options = { encoding, delimiter, headerRow, decimalMark, dateOrder, sheet, keepFooter };
  const { dataRow, pattern, member, interpret } = flags;
  const entries = Object.entries({
    ...options,
    dataRow,
    pattern,
    member,
    interpret,
    columns: flags.type,
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** A notice's message. If it offers an interpretation, the flags that accept it follow. */
export function noticeWithFlags({ message, interpretation }: ImportNotice): string {
  if (!interpretation || interpretation.accepted) return message;
  const singly = Object.entries(interpretation.options.columns ?? {}).map(
    ([name, { type }]) => ` or --type ${shellWord(`${name}=${type}`)}`,
  );
  return `${message} To accept, give --interpret${singly.join("")}.`;
}

/** Quoted so that it can be pasted into a shell, and harmless to a terminal. */
function shellWord(text: string): string {
  if (/^[\w@.=-]+$/.test(text)) return text;
  return `'${text.replace(/\p{Cc}/gu, " ").replaceAll("'", "'\\''")}'`;
}

/** A path may hold `=` itself, as the folders of a partitioned table do. */
function splitArgument(argument: string): { table: string; path: string } {
  const named = existsSync(argument) ? null : /^([^=/\\]+)=(.+)$/s.exec(argument);
  return named
    ? { table: named[1], path: named[2] }
    : { table: tableNameFor(basename(resolve(argument))), path: argument };
}

function delimiter(value: string): string {
  if (value === "tab" || value === "\\t") return "\t";
  if (value.length !== 1) throw new InvalidArgumentError('Give one character, or "tab".');
  return value;
}

function headerRow(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("Give a line number, or 0 for none.");
  return Number(value);
}

function dataRow(value: string): number {
  if (!/^[1-9]\d*$/.test(value)) throw new InvalidArgumentError("Give a line number, from 1.");
  return Number(value);
}

function columnType(value: string, earlier: DataFlags["type"]): DataFlags["type"] {
  const [, column, type] = /^(.+)=([^=]*)$/s.exec(value) ?? [];
  if (!columnTypes.includes(type as ColumnType)) {
    throw new InvalidArgumentError(`Give COLUMN=TYPE, with one of ${columnTypes.join(", ")}.`);
  }
  return { ...earlier, [column]: { type: type as ColumnType } };
}
