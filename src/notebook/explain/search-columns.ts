import type { ColumnInfo } from "../../values/rows.ts";
import { featuresOf, holds, type Term, toNumbers } from "./features.ts";
import { bordersOf, restates } from "./restatements.ts";
import type { Sample } from "./sample.ts";
import { search } from "./search.ts";

/**
 * Searches a sample whose first `selectorCount` columns selected its rows; the very first is the value.
 * Gives the findings, and the columns that it left out for saying the same as those.
 */
export async function searchColumns(
  sample: Sample,
  selectorCount: number,
  pause: () => Promise<void>,
): Promise<{ found: Term[][]; restating: ColumnInfo[] }> {
  const selectors = sample.columns.slice(0, selectorCount);
  const columns: Sample["columns"] = [];
  const restating: ColumnInfo[] = [];
  for (const drawn of sample.columns.slice(selectorCount)) {
    await pause();
    if (selectors.some((selector) => restates(drawn, selector))) restating.push(drawn.column);
    else columns.push(drawn);
  }
  const features = await featuresOf({ ...sample, columns }, pause);
  const found = await search(features, sample, pause);

  // A label with a gap at its border may be a cause, or a cut that happens to fall in the gap. It is
  // taken for a cut if other columns pick out the same rows.
  const [first] = found;
  const label = first?.length === 1 && columns.find((it) => it.column === first[0].feature.column);
  if (!label || !bordersOf(label.values, toNumbers(selectors[0].values)))
    return { found, restating };
  const others = features.filter(({ column }) => column !== label.column);
  const without = await search(others, sample, pause);
  return without.length > 0 && overlap(first, without, sample) > 0.95
    ? { found: without, restating: [...restating, label.column] }
    : { found, restating };
}

/** Of the rows that meet the condition or one of the others, the share that meet both. */
function overlap(condition: Term[], others: Term[][], { isSelected }: Sample): number {
  let [both, either] = [0, 0];
  for (const row of isSelected.keys()) {
    const meets = (terms: Term[]): boolean => terms.every((term) => holds(term, row));
    const count = Number(meets(condition)) + Number(others.some(meets));
    both += Number(count === 2);
    either += Number(count > 0);
  }
  return both / either;
}
