import { type ColumnOptions, dateOrders, decimalMarks } from "../request.ts";
import { dateNotation } from "./dates.ts";
import { durations } from "./durations.ts";
import { epochNotations } from "./epochs.ts";
import { measureNotations } from "./measures.ts";
import type { Notation } from "./notation.ts";
import { integersOnly, numberNotation } from "./numbers.ts";
import { booleanNotation, listNotation, sketchNotation } from "./other-notations.ts";
import { respelledNotations } from "./respellings.ts";
import { sizes } from "./sizes.ts";

/**
 * The notations to try on a column. Of those that fit equally well, the first is taken. The percent
 * and currency signs met are added to `signs`.
 */
export function notationsFor(name: string, options: ColumnOptions, signs: Set<string>): Notation[] {
  const { type } = options;
  const withRespelled = (plain: Notation[]): Notation[] => [
    ...plain,
    ...respelledNotations(plain, options),
  ];
  const numbers = decimalMarks.map((mark) => numberNotation(mark, signs));
  const dates = dateOrders.map((order) => dateNotation(order, type !== undefined));
  switch (type) {
    case undefined:
      return [
        booleanNotation(false),
        ...withRespelled(numbers),
        ...withRespelled(dates),
        sketchNotation,
        listNotation,
        ...epochNotations(name, options),
        ...[durations, sizes].flatMap((measure) => measureNotations(measure, name, options)),
      ];
    // Numbers are still summed, to recognise a closing total.
    case "text":
      return numbers;
    case "boolean":
      return [booleanNotation(true)];
    case "integer":
      return withRespelled(numbers.map(integersOnly));
    case "number":
      return withRespelled(numbers);
    case "date":
      return withRespelled(dates);
    case "timestamp":
      return [...withRespelled(dates), ...epochNotations(name, options)];
    case "duration":
      return measureNotations(durations, name, options);
    case "size":
      return measureNotations(sizes, name, options);
  }
}
