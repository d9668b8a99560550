import { distinctNames } from "../values/unique-name.ts";
import type { CellBatch, Cells, SumsOf } from "./cells/grid.ts";
import { restoreNames, restoreText } from "./cells/own-csv.ts";
import { sparseCells, spread } from "./cells/sparse-cells.ts";
import { joinAccents, mayHoldAccents } from "./columns/accents.ts";
import { type Choice, chooseTypes, typesKey } from "./columns/choose.ts";
import { columnNotices, columnReport, stackingNotices } from "./columns/describe.ts";
import { lookAlikeNotices } from "./columns/look-alike-notices.ts";
import { Survey } from "./columns/survey.ts";
import { toArrow } from "./columns/to-arrow.ts";
import {
  type LoadContext,
  type LoadResult,
  placeNoun,
  type ReadContext,
  readContext,
} from "./context.ts";
import type { CellFormat } from "./formats/format.ts";
import { formats } from "./formats/list.ts";
import { irregularityOfBatch, irregularityOfFile } from "./irregularity.ts";
import { batchCells, limits } from "./limits.ts";
import { renamingNotices } from "./notices.ts";
import { cellTooLong, checkColumnCount, differentColumns, inFile } from "./refusal.ts";

/**
 * Loads files whose cells are text, with types chosen from all the rows. Rows are written with
 * the types of the first batch. If a later batch needs other types, the rest is only surveyed, and
 * the files are read a second time.
 */
export async function loadCells(load: LoadContext): Promise<LoadResult> {
  let pass = new Pass(load);
  await pass.run();
  if (pass.typesChanged) {
    load.announce("Reading again, with the types that later rows need");
    pass = new Pass(load, pass);
    await pass.run();
  }
  return pass.finish();
}

/** One pass over all the files. */
class Pass {
  typesChanged = false;
  readonly #load: LoadContext;
  /** By the name that the files give the column. */
  readonly #surveys = new Map<string, Survey>();
  readonly #files: ReadContext[] = [];
  /** The types that suit all the rows so far. */
  #choices: Choice[] = [];
  /** The types that rows are being written with. */
  #plan?: Choice[];
  readonly #planIsFinal: boolean;
  /** The first file's names as written, empty and repeated ones too. */
  #header?: string[];

  constructor(load: LoadContext, earlier?: Pass) {
    this.#load = load;
    this.#planIsFinal = earlier !== undefined;
    if (!earlier) return;
    this.#plan = earlier.#choices;
    for (const [key, { name, options }] of earlier.#surveys) {
      this.#surveys.set(key, new Survey(name, options));
    }
  }

  async run(): Promise<void> {
    const { sources, preview, table } = this.#load;
    if (this.#plan) await table.create(this.#plan.map(columnReport));
    for (const source of preview ? sources.slice(0, 1) : sources) {
      const context = readContext(source, this.#load);
      this.#files.push(context);
      await inFile(source.name, () => this.#readFile(context));
      context.detected.irregularity ??= irregularityOfFile(context);
    }
  }

  async finish(): Promise<LoadResult> {
    const [{ detected }] = this.#files;
    const written = this.#header ?? [];
    // A delimiter at the end of every line, or a sheet's empty margin, is no column.
    const isColumn = ({ survey }: Choice, field: number): boolean =>
      written[field] !== "" || !survey.isEmpty;
    const [first, last] = [
      this.#choices.findIndex(isColumn),
      this.#choices.findLastIndex(isColumn),
    ];
    // Nor is a key that holds null where other records hold an object.
    const isNullObject = ({ survey }: Choice): boolean =>
      detected.headerRow === undefined &&
      survey.isEmpty &&
      this.#choices.some((other) => other.survey.name.startsWith(`${survey.name}.`));
    const inside = first < 0 ? this.#choices : this.#choices.slice(first, last + 1);
    const kept = inside.filter((choice) => !isNullObject(choice));
    for (const choice of this.#choices) {
      if (!kept.includes(choice)) await this.#load.table.dropColumn(choice.survey.name);
    }
    const columns = kept.map(columnReport);
    const accents = await joinAccents(this.#load.table, kept);
    if (accents.length > 0) detected.irregularity ??= "has accents apart from their letters";
    const names = inside.map(({ survey }) => survey.name);
    const named = detected.headerRow !== 0 && written.some(Boolean);
    const isDeclared = ({ survey }: Choice): boolean =>
      survey.options.type !== this.#load.options.columns?.[survey.name]?.type;
    return {
      files: this.#files,
      columns,
      notices: [
        ...(named ? renamingNotices(written.slice(first, last + 1), names) : []),
        ...kept.flatMap((choice) => columnNotices(choice, detected, isDeclared(choice))),
        ...kept.flatMap((choice) =>
          stackingNotices(
            choice,
            this.#files.map((file) => file.detected),
          ),
        ),
        ...kept.flatMap(lookAlikeNotices),
        ...accents,
      ],
    };
  }

  async #readFile(context: ReadContext): Promise<void> {
    let keys: string[] = [];
    const sumsOf: SumsOf = (field) => this.#surveys.get(keys[field])?.sums() ?? [];
    for (const survey of this.#surveys.values()) survey.startFile();

    const format = formats[context.source.format] as CellFormat;
    for await (const batch of format.readCells(context, sumsOf)) {
      if (batch.names.length === 0) continue;
      context.detected.irregularity ??= irregularityOfBatch(batch, context);
      if (batch.names.length !== keys.length) {
        const { isWrittenAsOurs, detected } = context;
        const names = isWrittenAsOurs ? restoreNames(batch.names, detected) : batch.names;
        keys = this.#addColumns(names, context);
      }
      // Short rows under a wide header have far more cells in the table than in the file.
      const most = Math.ceil(batchCells / this.#surveys.size);
      for (let start = 0; start === 0 || start < batch.rows.length; start += most) {
        const rows = batch.rows.subarray(start, start + most);
        context.rowCount += rows.length;
        await this.#readBatch({ ...batch, rows, names: keys }, context);
        await context.source.pace();
      }
      if (this.#load.preview && context.source.blob.size > wholePreviewBytes) return;
    }
  }

  /** Surveys any new column. JSON records may leave keys out, but headers must all agree. */
  #addColumns(written: string[], { detected, declared }: ReadContext): string[] {
    const keys = distinctNames(written);
    if (this.#header && detected.headerRow !== undefined) {
      const expected = distinctNames(this.#header);
      const same = keys.length === expected.length && keys.every((key) => expected.includes(key));
      if (!same) throw differentColumns(keys, expected, this.#load.sources[0].name);
    }
    this.#header ??= [...written];

    const known = [...this.#surveys.values()].map(({ name }) => name);
    const added = keys.filter((key) => !this.#surveys.has(key));
    checkColumnCount(known.length + added.length);
    const chosen = new Map(Object.entries(this.#load.options.columns ?? {}));
    // The keys of different files may differ only in letter case.
    const names = distinctNames([...known, ...added]).slice(known.length);
    for (const [index, name] of names.entries()) {
      const options = { ...declared.get(added[index]), ...chosen.get(name) };
      this.#surveys.set(added[index], new Survey(name, options));
    }
    return keys;
  }

  async #readBatch(
    { grid, rows, names }: CellBatch,
    { source, detected, isWrittenAsOurs }: ReadContext,
  ): Promise<void> {
    const { sources, options, table } = this.#load;
    const file = sources.length > 1 ? ` of ${source.name}` : "";
    const placeOf = (row: number): string =>
      `${placeNoun(detected)} ${grid.lines[rows[row]]}${file}`;
    const fields = new Map(names.map((name, field) => [name, field]));
    const surveys = [...this.#surveys.values()];
    const columns = [...this.#surveys].map(([key, survey]) => {
      const field = fields.get(key) ?? -1;
      const cells = grid.column(field, rows);
      survey.nativeDecimals ||= grid.nativeDecimals.has(field);
      survey.nativeLists ||= grid.nativeLists.has(field);
      survey.lookAlikes = survey.lookAlikes?.clash
        ? survey.lookAlikes
        : grid.lookAlikes?.get(field);
      checkCellLengths(cells, placeOf);
      const sparse = sparseCells(cells);
      if (!sparse) survey.read(cells, placeOf);
      else if (sparse.rows.length > 0) survey.read(sparse.cells, (at) => placeOf(sparse.rows[at]));
      return { cells, sparse };
    });
    this.#choices = chooseTypes(surveys, options, this.#files[0].detected);

    if (!this.#plan) await table.create((this.#plan = this.#choices).map(columnReport));
    this.typesChanged ||= !this.#planIsFinal && typesKey(this.#plan) !== typesKey(this.#choices);
    if (this.typesChanged || rows.length === 0) return;
    await table.append(
      this.#plan.map(({ type, trial: planned }, index) => {
        const trial = surveys[index].trials.find(({ id }) => id === planned?.id);
        const { cells, sparse } = columns[index];
        if (type === "VARCHAR" && isWrittenAsOurs) restoreText(cells, detected);
        const values = trial && sparse && spread(trial.values, sparse, rows.length);
        const column = toArrow(cells, type, values ? { ...trial, values } : trial);
        surveys[index].mayHoldAccents ||= type === "VARCHAR" && mayHoldAccents(column);
        return column;
      }),
    );
  }
}

function checkCellLengths({ bytes, starts, ends }: Cells, placeOf: (row: number) => string): void {
  if (bytes.length <= limits.rowBytes) return;
  const row = starts.findIndex((start, row) => ends[row] - start > limits.rowBytes);
  if (row >= 0) throw cellTooLong(`on ${placeOf(row)}`);
}

/** A preview reads a file as small as this to its end, to show what becomes of a footer. */
const wholePreviewBytes = 1 << 20;
