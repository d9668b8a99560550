import type { Cell } from "./cells/kinds.ts";
import type { CellEntry, Notebook } from "./notebook.ts";

/** For each cell with typed code that has not been run: the cell with the code that last ran. */
export type Drafts = ReadonlyMap<string, CellEntry>;

export function sourceOf(cell: Cell | undefined): string | undefined {
  return cell && "source" in cell ? cell.source : undefined;
}

/** The settings that are typed as code, and so wait to be run. */
function codeOf(cell: Cell): Partial<Cell> {
  if (cell.kind !== "exercise") return { source: sourceOf(cell) };
  const { source, solution, expected, function: fn } = cell;
  return { source, solution, expected, function: fn };
}

function hasSameCode(a: Cell, b: Cell): boolean {
  return a === b || JSON.stringify(codeOf(a)) === JSON.stringify(codeOf(b));
}

/** The notebook as the runner has it, without the code that is still a draft. */
export function asLastRun(notebook: Notebook, drafts: Drafts): Notebook {
  return { ...notebook, cells: notebook.cells.map((entry) => drafts.get(entry.id) ?? entry) };
}

/**
 * The drafts after a change from one notebook to the next. Code that was `typed` waits to be run.
 * Code that changed in another way runs at once, unless `known` says that it was a draft.
 */
export function nextDrafts(
  before: { notebook: Notebook; drafts: Drafts },
  next: Notebook,
  typed: boolean,
  known: Drafts = new Map(),
): Drafts {
  const drafts = new Map<string, CellEntry>();
  for (const { id, cell } of next.cells) {
    if (cell.kind === "text" || !("source" in cell)) continue;
    const old = before.notebook.cells.find((entry) => entry.id === id);
    const keepsCode = old && (typed || hasSameCode(old.cell, cell));
    const ran = keepsCode ? (before.drafts.get(id) ?? old) : known.get(id);
    if (!ran || hasSameCode(ran.cell, cell)) continue;
    drafts.set(
      id,
      keepsCode && (typed || old.cell === cell)
        ? ran
        : { id, cell: { ...cell, ...codeOf(ran.cell) } as Cell },
    );
  }
  return drafts;
}
