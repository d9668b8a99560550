import { type Cells, textOf } from "../cells/grid.ts";

const [mostCells, mostSpellings] = [20_000, 500];

/** The different texts at the start of a column of decimals, which may show them to be something else. */
export class Spellings {
  readonly #texts = new Set<string>();
  #cells = 0;

  read({ bytes, starts, ends }: Cells): void {
    for (let row = 0; row < starts.length; row++) {
      if (this.#cells >= mostCells || this.#texts.size >= mostSpellings) return;
      if (ends[row] <= starts[row] || ends[row] - starts[row] > 12) continue;
      this.#cells++;
      this.#texts.add(textOf(bytes, starts[row], ends[row]));
    }
  }

  /** Two texts such as 1.1 and 1.10, which are one number but two versions or two sets of ticks. */
  twins(): [string, string] | undefined {
    const longer = [...this.#texts].find(
      (text) => /^\d+[.,][1-9]0$/.test(text) && this.#texts.has(text.slice(0, -1)),
    );
    return longer === undefined ? undefined : [longer.slice(0, -1), longer];
  }

  /** One such as "1,3", if all could be the numbers of one or two boxes that were ticked. */
  tickedOptions(): string | undefined {
    const numbers = [...this.#texts].filter((text) => /\d/.test(text));
    const areTicks = numbers.every((text) => /^([1-9]?\d)(,(?!\1$)[1-9]\d?)?$/.test(text));
    return areTicks ? numbers.find((text) => text.includes(",")) : undefined;
  }

  /** Whether whole numbers beside 1.076 show that it is above a thousand, as 980 does. */
  showThousands(): boolean {
    const has = (pattern: RegExp): boolean => [...this.#texts].some((text) => pattern.test(text));
    // A writer that gives 2.350 all three decimals would not write 12 without any.
    return has(/^-?\d{3}\D*$/) || (has(/^-?\d+$/) && has(/\.\d\d0$/));
  }
}
