import { placeOf } from "../../aggregate/failure.ts";
import { show } from "../../aggregate/show.ts";
import { isLoading } from "../../functions/load.ts";
import { mostLines, type PrintedLine } from "../printout.ts";

const mostCharacters = 1000;

let linesLeft = 0;
let showsTopLevel = false;

/** Every worker and every check runs a module's top level again. Only this run of it is heard. */
export function aloud<Result>(define: () => Result): Result {
  showsTopLevel = true;
  try {
    return define();
  } finally {
    showsTopLevel = false;
  }
}

/** Lets the next task print its share, and one line more, which shows that there were more. */
export function resumePrinting(): void {
  linesLeft = mostLines + 1;
}

/** Passes on the first lines that users' code prints. The real console still gets them all. */
export function listenToConsole(listener: (line: PrintedLine) => void): void {
  resumePrinting();
  for (const method of ["log", "info", "warn", "error", "debug", "table", "dir"] as const) {
    const print = console[method] as (...values: unknown[]) => void;
    console[method] = (...values: unknown[]): void => {
      const place = linesLeft > 0 && (showsTopLevel || !isLoading()) && placeOf(new Error());
      if (place) {
        linesLeft--;
        listener({ ...place, text: textOf(values) });
      }
      print.apply(console, values);
    };
  }
}

function textOf(values: unknown[]): string {
  const text = values
    .map((value) => (typeof value === "string" || value instanceof Error ? value : show(value)))
    .join(" ");
  return text.length > mostCharacters ? `${text.slice(0, mostCharacters)}…` : text;
}
