import type { Engine, Loaded } from "../../engine/engine.ts";
import { type NamedFile, type ReadOptions, withInterpretations } from "../../ingest/request.ts";
import type { Links, RunContext } from "../cell-kind.ts";
import { kindOf } from "../cells/kinds.ts";
import type { CellEntry, DataSource, Notebook } from "../notebook.ts";

/** Something that a notebook runs: loading a data source, or a cell. */
export interface Step {
  id: string;
  /** How messages on other cells speak of it. */
  label: string;
  /** In lower case. */
  links: Required<Omit<Links, "result">> & Pick<Links, "result">;
  /** Changes whenever the step's own settings would change its output. */
  settings: string;
  /** Its TypeScript, if it exports functions. */
  module?: string;
  isData: boolean;
  /** It calls none of the user's functions. */
  isBuiltIn?: boolean;
  run(context: RunContext<unknown>): Promise<unknown>;
  sqlOf?(output: unknown): string | undefined;
  dispose?(id: string, engine: Engine): Promise<void>;
}

/** The files of each data source, by its table's name. */
export type DataFiles = ReadonlyMap<string, NamedFile[]>;

export function dataStepId(table: string): string {
  return `data-${table}`;
}

export function stepsOf(notebook: Notebook, files: DataFiles): Step[] {
  return [
    ...notebook.data.map((source) => dataStep(source, files.get(source.table))),
    ...notebook.cells.map(cellStep),
  ];
}

/** Tells one choice of files from another of the same names. */
const fileSerials = new WeakMap<NamedFile[], number>();
let lastSerial = 0;

/** The options that a source was loaded with, before its interpretations were written into them. */
const loadedWith = new WeakMap<DataSource, ReadOptions>();

/** The source with the interpretations that its load accepted. It need not be loaded again. */
export function interpretedSource(source: DataSource, { report }: Loaded): DataSource {
  const options = withInterpretations(source.options, report);
  if (options === source.options) return source;
  const interpreted = { ...source, options };
  loadedWith.set(interpreted, source.options);
  return interpreted;
}

function dataStep(source: DataSource, files: NamedFile[] | undefined): Step {
  const { table, files: names, options } = source;
  if (files && !fileSerials.has(files)) fileSerials.set(files, ++lastSerial);
  return {
    id: dataStepId(table),
    label: table,
    links: lowerCase({ result: table }),
    settings: JSON.stringify([files && fileSerials.get(files), loadedWith.get(source) ?? options]),
    isData: true,
    async run({ engine, options: task }): Promise<Loaded> {
      if (!files) throw new Error(`The table ${table} needs ${names.join(", ")}.`);
      return engine.load({ table, files, options }, task);
    },
  };
}

/** Finding a cell's links means parsing its SQL, and every keystroke anywhere asks for all steps. */
const cellSteps = new WeakMap<CellEntry, Step>();

function cellStep(entry: CellEntry): Step {
  const known = cellSteps.get(entry);
  if (known) return known;
  const { id, cell } = entry;
  const kind = kindOf(cell);
  const links = kind.links(cell);
  const displayOnly: string[] = kind.displayOnly ?? [];
  const step: Step = {
    id,
    label: links.result ?? `the ${kind.label} cell`,
    links: lowerCase(links),
    settings: JSON.stringify(Object.entries(cell).filter(([name]) => !displayOnly.includes(name))),
    module: kind.definesFunctions && "source" in cell ? cell.source : undefined,
    isData: false,
    isBuiltIn: kind.isBuiltIn?.(cell),
    run: (context) => kind.run(cell, context),
    sqlOf: (output) => kind.sqlOf?.(cell, output),
    dispose: kind.dispose,
  };
  cellSteps.set(entry, step);
  return step;
}

function lowerCase(links: Links): Step["links"] {
  const all = (names: string[] = []): string[] => names.map((name) => name.toLowerCase());
  return {
    result: links.result?.toLowerCase(),
    reads: all(links.reads),
    creates: all(links.creates),
    changes: all(links.changes),
    calls: all(links.calls),
    macros: all(links.macros),
    objects: links.objects ?? { defined: [], used: [], altered: [] },
  };
}
