/** Durations, sizes and epochs among the columns of Parquet and Arrow files. */
import { cellsOf } from "./cells/grid.ts";
import { type Choice, chooseTypes, typesKey } from "./columns/choose.ts";
import { columnNotices, columnReport } from "./columns/describe.ts";
import { namesMoment } from "./columns/name-hints.ts";
import { Trait } from "./columns/notation.ts";
import { richerReadingNotice } from "./columns/offers.ts";
import { Survey } from "./columns/survey.ts";
import { toArrow } from "./columns/to-arrow.ts";
import type { LoadContext, LoadResult, ReadContext } from "./context.ts";
import type { ColumnOptions, ColumnReport, ImportNotice } from "./request.ts";

const [sampleRows, batchRows] = [200, 1 << 17];

/** A column that is read again from the staging table, as text. */
interface Candidate extends ColumnReport {
  options: ColumnOptions;
  isNumber: boolean;
  /** The unit that the files state for its numbers. */
  declaredUnit?: string;
}

/** Offers these readings by the first rows, and converts the columns that they are accepted for. */
export async function interpretTyped(
  load: LoadContext,
  files: ReadContext[],
): Promise<Omit<LoadResult, "files">> {
  const candidates = (await load.table.columns()).flatMap((it) => candidate(it, load, files) ?? []);
  const samples = await load.table.texts(
    candidates.map(({ name }) => name),
    0,
    sampleRows,
  );
  const [columns, notices]: [ColumnReport[], ImportNotice[]] = [[], []];
  for (const [index, column] of candidates.entries()) {
    const [first] = chooseTypes(
      [surveyed(column, samples[index])],
      load.options,
      files[0].detected,
    );
    if (!isInterpretation(first, column)) continue;
    if (first.offered) {
      notices.push(richerReadingNotice(first)!);
      continue;
    }
    const choice = await convert(column, first, load, files[0]);
    if (!choice) continue;
    columns.push(columnReport(choice));
    notices.push(...columnNotices(choice, files[0].detected));
  }
  return { columns, notices };
}

function candidate(
  column: ColumnReport,
  load: LoadContext,
  files: ReadContext[],
): Candidate | undefined {
  const options = load.options.columns?.[column.name] ?? {};
  const isNumber = /^(U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|FLOAT|DOUBLE|DECIMAL\(.*\))$/.test(
    column.type,
  );
  const units = [...new Set(files.map(({ declared }) => declared.get(column.name)?.unit))];
  const isText = column.type === "VARCHAR";
  const mayBe = options.type
    ? ["duration", "size"].includes(options.type) ||
      (options.type === "timestamp" && (isText || isNumber))
    : isText || (isNumber && namesMoment(column.name) && units[0] === undefined);
  if (!mayBe || units.length > 1) return undefined;
  return {
    ...column,
    options,
    isNumber,
    declaredUnit: options.type === "duration" ? units[0] : undefined,
  };
}

function isInterpretation(
  { type, trial, offered }: Choice,
  { options, isNumber }: Candidate,
): boolean {
  const used = offered ?? (type === "VARCHAR" ? undefined : trial);
  if (!used) return false;
  const isMeasure = ["duration", "size"].includes(used.notation.family);
  return isMeasure || (used.traits & Trait.epoch) !== 0 || (isNumber && options.type !== undefined);
}

function surveyed(column: Candidate, texts: (string | null)[]): Survey {
  const survey = newSurvey(column);
  survey.read(cellsFor(column, texts), (row) => `row ${row + 1}`);
  return survey;
}

function newSurvey({ name, options, isNumber }: Candidate): Survey {
  return Object.assign(new Survey(name, options), { nativeDecimals: isNumber });
}

function cellsFor({ declaredUnit = "" }: Candidate, texts: (string | null)[]) {
  return cellsOf(declaredUnit ? texts.map((text) => text && text + declaredUnit) : texts);
}

/** Writes the column as `plan` reads it, and again if later rows need another reading. */
async function convert(
  column: Candidate,
  plan: Choice,
  load: LoadContext,
  file: ReadContext,
): Promise<Choice | undefined> {
  const { table, options, announce } = load;
  announce(`Converting ${column.name}`);
  const survey = newSurvey(column);
  await table.spare.create([{ name: column.name, type: plan.type }]);
  for (let start = 0; start < table.rowCount; start += batchRows) {
    const [texts] = await table.texts([column.name], start, batchRows);
    const cells = cellsFor(column, texts);
    survey.read(cells, (row) => `row ${start + row + 1}`);
    const trial = survey.trials.find(({ id }) => id === plan.trial?.id);
    if (trial) await table.spare.append([toArrow(cells, plan.type, trial)]);
    await file.source.pace(1);
  }
  const [choice] = chooseTypes([survey], options, file.detected);
  if (typesKey([choice]) === typesKey([plan])) {
    await table.takeSpareColumn(column.name);
    return choice;
  }
  await table.spare.discard();
  return isInterpretation(choice, column) ? convert(column, choice, load, file) : undefined;
}
