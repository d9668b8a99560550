import { type Cells, type SumsOf, textOf } from "../cells/grid.ts";
import { Tally } from "../notices.ts";
import type { ColumnOptions } from "../request.ts";
import type { LookAlikes } from "./look-alikes.ts";
import { isMissing, isRarelyMissing } from "./missing.ts";
import { areVariants, type Notation, Trait } from "./notation.ts";
import { notationsFor } from "./notation-list.ts";
import { readPlain } from "./plain-number.ts";
import { Spellings } from "./spellings.ts";

/** The results so far of reading a column in one notation. */
export interface Trial {
  notation: Notation;
  /** The same for the same notation in every survey of a column. */
  id: number;
  traits: number;
  fits: number;
  misfits: Tally<{ text: string; place: string }>;
  /** Cells such as NA. */
  markers: Tally<string>;
  /** A cell that depends on the decimal mark or date order. */
  example?: string;
  /** Of the present file's values, to recognise its closing total. */
  sum: number;
  /** The last batch's values. NaN stands for NULL. */
  values: Float64Array;
}

interface Attempt {
  values: Float64Array;
  traits: number;
  fits: number;
  sum: number;
  misfitRows: number[];
  markerRows: number[];
  conventionalRow: number;
}

/** A notation is given up once it has failed this often, and on more than a tenth of the cells. */
const mostMisfits = 200;
/** A richer notation that has fitted no cell yet is given up sooner. */
const mostMisfitsAtFirst = 8;

/** Tries every notation on every cell of a column, for as long as it may be the right one. */
export class Survey {
  trials: Trial[];
  isEmpty = true;
  readonly units = new Set<string>();
  readonly spellings = new Spellings();
  nativeDecimals = false;
  nativeLists = false;
  lookAlikes?: LookAlikes;
  mayHoldAccents = false;

  constructor(
    readonly name: string,
    readonly options: ColumnOptions,
  ) {
    this.trials = notationsFor(name, options, this.units).map((notation, id) => ({
      notation,
      id,
      traits: 0,
      fits: 0,
      misfits: new Tally(),
      markers: new Tally(),
      sum: 0,
      values: new Float64Array(),
    }));
  }

  startFile(): void {
    for (const trial of this.trials) trial.sum = 0;
  }

  sums(): ReturnType<SumsOf> {
    return this.trials.flatMap(({ notation: { decimalMark }, sum }) =>
      decimalMark ? { decimalMark, sum } : [],
    );
  }

  read(cells: Cells, placeOf: (row: number) => string): void {
    const { bytes, starts, ends } = cells;
    const textAt = (row: number): string => textOf(bytes, starts[row], ends[row]);
    this.isEmpty &&= starts.every((start, row) => ends[row] <= start);

    const attempts = new Map<Notation | undefined, Attempt>();
    let previous: { attempt: Attempt; notation: Notation } | undefined;
    const typeIsChosen = (this.options.type ?? "text") !== "text";
    this.trials = this.trials.filter((trial, _, trials) => {
      const { notation } = trial;
      // A chosen type keeps its notations through any misfits, but for those that cannot win.
      if (typeIsChosen && this.nativeDecimals && notation.decimalMark === ",") return false;
      const isBeaten =
        notation.richer &&
        !trials[0].notation.richer &&
        trials[0].misfits.count < trials[0].fits / 9;
      const ofBase = attempts.get(notation.base);
      // Plain integers and ISO dates are read once, not once for each convention.
      const attempt =
        ofBase?.misfitRows.length === 0
          ? ofBase
          : previous &&
              areVariants(previous.notation, notation) &&
              holdsForAllConventions(previous.attempt)
            ? previous.attempt
            : attemptOn(cells, trial, typeIsChosen && !isBeaten);
      if (!attempt) return false;
      previous = { attempt, notation };
      attempts.set(notation, attempt);

      trial.values = attempt.values;
      trial.traits |= attempt.traits;
      trial.fits += attempt.fits;
      trial.sum += attempt.sum;
      if (attempt.conventionalRow >= 0) trial.example ??= textAt(attempt.conventionalRow);
      trial.misfits.addEach(attempt.misfitRows, (row) => ({
        text: textAt(row),
        place: placeOf(row),
      }));
      trial.markers.addEach(attempt.markerRows, textAt);
      return true;
    });
    if (this.trials.some(({ traits }) => traits & Trait.fraction)) this.spellings.read(cells);
  }
}

function holdsForAllConventions({ traits, misfitRows }: Attempt): boolean {
  return !(traits & Trait.conventional) && misfitRows.length === 0;
}

/** Reads a batch in one notation. Gives up after too many misfits, unless it `mustLast`. */
function attemptOn(cells: Cells, trial: Trial, mustLast: boolean): Attempt | undefined {
  const { bytes, starts, ends } = cells;
  const { notation } = trial;
  const { plainMark = 0 } = notation;
  const values = new Float64Array(starts.length);
  const [misfitRows, markerRows]: number[][] = [[], []];
  let traits = 0;
  let fits = 0;
  let sum = 0;
  let conventionalRow = -1;

  for (let row = 0; row < starts.length; row++) {
    const start = starts[row];
    const end = ends[row];
    if (end > start) {
      const startsWithDigit = bytes[start] >= 48 && bytes[start] <= 57;
      if (!startsWithDigit && isMissing(bytes, start, end)) markerRows.push(row);
      else {
        // A direct call can be inlined, and most cells are plain numbers.
        const found =
          (plainMark && readPlain(bytes, start, end, plainMark, values, row)) ||
          notation.read(bytes, start, end, values, row);
        if (found) {
          if (found & ~traits & Trait.conventional) conventionalRow = row;
          traits |= found;
          sum += values[row];
          fits++;
          continue;
        }
        const text = textOf(bytes, start, Math.min(end, start + 32)).trim();
        if (notation.richer && isRarelyMissing(text)) {
          markerRows.push(row);
          traits |= Trait.richer;
        } else if (text !== "") misfitRows.push(row);
        const misfits = trial.misfits.count + misfitRows.length;
        const allFits = trial.fits + fits;
        const most = notation.richer && allFits === 0 ? mostMisfitsAtFirst : mostMisfits;
        if (!mustLast && misfits > most && misfits > allFits / 9) return undefined;
      }
    }
    values[row] = NaN;
  }
  return { values, traits, fits, sum, misfitRows, markerRows, conventionalRow };
}
