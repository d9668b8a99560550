/** The columns of a chart of how values are distributed: one of sketches, or one of plain numbers. */
import { isNumeric, isTemporal } from "../../../values/columns.ts";
import { isLabel } from "../../../values/format/value.ts";
import { type ColumnChoice, firstFilled, groupKeys, type ResultShape } from "../columns.ts";

/** Keys that make series. A Group by cell keeps its time too, which a zoom needs, and merges over it. */
export function distributionKeys(shape: ResultShape): ColumnChoice {
  const { keys, keysAreChosen, isGrouped } = shape;
  const choice = { ...groupKeys(shape), label: "Series" };
  if (isGrouped) return choice;
  const offered = choice.offered.filter(({ kind }) => kind !== "timestamp");
  const words = keys.filter((key) => !isNumeric(key) && !isTemporal(key));
  const chosen = keysAreChosen ? keys.filter((key) => offered.includes(key)) : words.slice(0, 1);
  return { ...choice, chosen, offered };
}

/** A column of times, and then the keys that make series. */
export function timeThenSeriesKeys(shape: ResultShape): ColumnChoice | undefined {
  const time = [...shape.keys, ...(shape.isGrouped ? [] : shape.columns)].find(isTemporal);
  if (!time) return undefined;
  const others = distributionKeys(shape).chosen.filter((key) => key !== time);
  return { ...groupKeys(shape), label: "Time, then series", chosen: [time, ...others], least: 1 };
}

export function distributionValues(shape: ResultShape): ColumnChoice | undefined {
  const { columns, isGrouped, sketches, numbers, chosenValues } = shape;
  const choice = { label: "Values", least: 1, most: 1 };
  if (isGrouped) return sketches[0] && { ...choice, chosen: sketches, offered: [] };
  const keys = distributionKeys(shape).chosen;
  const offered = columns.filter(
    (it) => sketches.includes(it) || (isNumeric(it) && !keys.includes(it)),
  );
  const [chosen] = firstFilled(
    chosenValues.filter((column) => offered.includes(column)),
    sketches,
    numbers.filter(({ unit }) => unit),
    numbers.filter((column) => !isLabel(column)),
    offered,
  );
  return chosen && { ...choice, chosen: [chosen], offered };
}
