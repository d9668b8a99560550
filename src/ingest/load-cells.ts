import { quoteName } from "../values/quote.ts";
import type { Batch, SumsOf } from "./cells/grid.ts";
import { distinctNames, renamingNotices } from "./column-names.ts";
import { joinAccents, mayHoldAccents } from "./columns/accents.ts";
import { type Choice, chooseTypes } from "./columns/choose.ts";
import { columnNotices, columnReport } from "./columns/describe.ts";
import { Survey } from "./columns/survey.ts";
import { toArrow } from "./columns/to-arrow.ts";
import { readDelimited } from "./formats/delimited.ts";
import { readJson } from "./formats/json.ts";
import { readWorkbook } from "./formats/xlsx.ts";
import type { Filled, Job } from "./job.ts";
import { placeNoun, type Reading, startReading } from "./reading.ts";
import { checkColumnCount, differentColumns, inFile } from "./refusal.ts";
import type { FileFormat } from "./request.ts";

type CellReader = (reading: Reading, sumsOf: SumsOf) => AsyncIterable<Batch>;

const readers = {
  delimited: readDelimited,
  json: readJson,
  "json-lines": readJson,
  xlsx: readWorkbook,
} satisfies Partial<Record<FileFormat, CellReader>>;

export const holdsCells = (format: FileFormat): format is keyof typeof readers => format in readers;

/**
 * Loads files whose cells are text, with types chosen from all the rows. Rows are written as the
 * first batch suggests. If a later one overturns that, the files are surveyed to their end and
 * then read once more.
 */
export async function loadCells(job: Job): Promise<Filled> {
  let pass = new Pass(job);
  await pass.run();
  if (pass.overturned) {
    job.announce("Reading again, with the types that later rows need");
    pass = new Pass(job, pass);
    await pass.run();
  }
  return pass.finish();
}

class Pass {
  overturned = false;
  readonly #job: Job;
  /** By the name that the files give the column. */
  readonly #surveys = new Map<string, Survey>();
  readonly #readings: Reading[] = [];
  /** What all the rows so far call for. */
  #choices: Choice[] = [];
  /** How rows are being written. */
  #plan?: Choice[];
  readonly #planIsFinal: boolean;
  /** The first file's names as written, empty and repeated ones too. */
  #written?: string[];

  constructor(job: Job, earlier?: Pass) {
    this.#job = job;
    this.#planIsFinal = earlier !== undefined;
    if (!earlier) return;
    this.#plan = earlier.#choices;
    for (const [key, { name, options }] of earlier.#surveys) {
      this.#surveys.set(key, new Survey(name, options));
    }
  }

  async run(): Promise<void> {
    const { sources, preview, staging } = this.#job;
    if (this.#plan) await staging.create(this.#plan.map(columnReport));
    for (const source of preview ? sources.slice(0, 1) : sources) {
      const reading = startReading(source, this.#job);
      this.#readings.push(reading);
      await inFile(source.name, () => this.#readFile(reading));
    }
  }

  async finish(): Promise<Filled> {
    const [{ detected }] = this.#readings;
    const written = this.#written ?? [];
    // A delimiter at the end of every line, or a sheet's empty margin, is no column.
    const isColumn = ({ survey }: Choice, field: number): boolean =>
      written[field] !== "" || survey.filled > 0;
    const [first, last] = [
      this.#choices.findIndex(isColumn),
      this.#choices.findLastIndex(isColumn),
    ];
    // Nor is a key that holds null where other records hold an object.
    const isNullObject = ({ survey }: Choice): boolean =>
      detected.headerRow === undefined &&
      survey.filled === 0 &&
      this.#choices.some((other) => other.survey.name.startsWith(`${survey.name}.`));
    const inside = first < 0 ? this.#choices : this.#choices.slice(first, last + 1);
    const kept = inside.filter((choice) => !isNullObject(choice));
    for (const choice of this.#choices) {
      if (!kept.includes(choice))
        await this.#job.staging.alter(`DROP COLUMN ${quoteName(choice.survey.name)}`);
    }
    const columns = kept.map(columnReport);
    const names = inside.map(({ survey }) => survey.name);
    const named = detected.headerRow !== 0 && written.some(Boolean);
    return {
      readings: this.#readings,
      columns,
      notices: [
        ...(named ? renamingNotices(written.slice(first, last + 1), names) : []),
        ...kept.flatMap((choice) => columnNotices(choice, detected)),
        ...(await joinAccents(this.#job.staging, kept)),
      ],
    };
  }

  async #readFile(reading: Reading): Promise<void> {
    let keys: string[] = [];
    const sumsOf: SumsOf = (field) => this.#surveys.get(keys[field])?.sums() ?? [];
    for (const survey of this.#surveys.values()) survey.startFile();

    const read: CellReader = readers[reading.source.format as keyof typeof readers];
    for await (const batch of read(reading, sumsOf)) {
      if (batch.names.length === 0) continue;
      reading.rowCount += batch.rows.length;
      if (batch.names.length !== keys.length) keys = this.#meetColumns(batch.names, reading);
      await this.#readBatch({ ...batch, names: keys }, reading);
      if (this.#job.preview && reading.source.blob.size > wholePreviewBytes) return;
    }
  }

  /** Records may leave keys out, but files with a header must all have the same columns. */
  #meetColumns(written: string[], { detected }: Reading): string[] {
    const keys = distinctNames(written);
    if (this.#written && detected.headerRow !== undefined) {
      const expected = distinctNames(this.#written);
      const same = keys.length === expected.length && keys.every((key) => expected.includes(key));
      if (!same) throw differentColumns(keys, expected, this.#job.sources[0].name);
    }
    this.#written ??= [...written];

    const known = [...this.#surveys.values()].map(({ name }) => name);
    const added = keys.filter((key) => !this.#surveys.has(key));
    checkColumnCount(known.length + added.length);
    const chosen = new Map(Object.entries(this.#job.options.columns ?? {}));
    // The keys of different files may differ only in letter case.
    const names = distinctNames([...known, ...added]).slice(known.length);
    for (const [index, name] of names.entries()) {
      this.#surveys.set(added[index], new Survey(name, chosen.get(name) ?? {}));
    }
    return keys;
  }

  async #readBatch({ grid, rows, names }: Batch, { source, detected }: Reading): Promise<void> {
    const { sources, options, staging } = this.#job;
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
      survey.read(cells, placeOf);
      return cells;
    });
    this.#choices = chooseTypes(surveys, options, this.#readings[0].detected);

    if (!this.#plan) await staging.create((this.#plan = this.#choices).map(columnReport));
    this.overturned ||= !this.#planIsFinal && outline(this.#plan) !== outline(this.#choices);
    if (this.overturned || rows.length === 0) return;
    staging.append(
      this.#plan.map(({ type, trial: planned }, index) => {
        const trial = surveys[index].trials.find(({ id }) => id === planned?.id);
        const column = toArrow(columns[index], type, trial);
        surveys[index].mayHoldAccents ||= type === "VARCHAR" && mayHoldAccents(column);
        return column;
      }),
    );
  }
}

/** A preview reads a file as small as this to its end, so that it shows the closing rows' fate. */
const wholePreviewBytes = 1 << 20;

/** Differs between two sets of choices that could write a cell differently. */
function outline(choices: Choice[]): string {
  return choices.map(({ type, trial }) => (type === "VARCHAR" ? type : type + trial?.id)).join();
}
