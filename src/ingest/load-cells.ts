import type { Batch, SumsOf } from "./cells/grid.ts";
import { distinctNames, renamingNotices } from "./column-names.ts";
import { type Choice, chooseTypes } from "./columns/choose.ts";
import { columnNotices, columnReport } from "./columns/describe.ts";
import { Survey } from "./columns/survey.ts";
import { toArrow } from "./columns/to-arrow.ts";
import { readDelimited } from "./formats/delimited.ts";
import type { Filled, Job } from "./job.ts";
import { placeNoun, type Reading, startReading } from "./reading.ts";
import { checkColumnCount, differentColumns, inFile } from "./refusal.ts";

type CellReader = (reading: Reading, sumsOf: SumsOf) => AsyncIterable<Batch>;

const readers: Record<string, CellReader> = { delimited: readDelimited };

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
    const { sources, options, preview, staging } = this.#job;
    if (this.#plan) await staging.create(this.#plan.map(columnReport));
    for (const source of preview ? sources.slice(0, 1) : sources) {
      const reading = startReading(source, options);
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
    const kept = first < 0 ? this.#choices : this.#choices.slice(first, last + 1);
    for (const choice of this.#choices) {
      if (!kept.includes(choice)) await this.#job.staging.dropColumn(choice.survey.name);
    }
    const columns = kept.map(columnReport);
    const names = columns.map(({ name }) => name);
    return {
      readings: this.#readings,
      columns,
      notices: [
        ...(detected.headerRow === 0 ? [] : renamingNotices(written.slice(first, last + 1), names)),
        ...kept.flatMap((choice) => columnNotices(choice, detected)),
      ],
    };
  }

  async #readFile(reading: Reading): Promise<void> {
    let keys: string[] = [];
    const sumsOf: SumsOf = (field) => this.#surveys.get(keys[field])?.sums() ?? [];
    for (const survey of this.#surveys.values()) survey.startFile();

    for await (const batch of readers[reading.source.format](reading, sumsOf)) {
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
        return toArrow(columns[index], type, trial);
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
