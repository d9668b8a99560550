import { withTableRenamed } from "../syntax/rename-table.ts";
import { type Cell, hasResult } from "./cells/kinds.ts";
import type { CellEntry, DataSource, Notebook } from "./notebook.ts";
import { freeTableName } from "./table-names.ts";

export function indexOfCell(notebook: Notebook, id: string | undefined): number {
  return notebook.cells.findIndex((entry) => entry.id === id);
}

/** A cell whose result's name is taken gets a numbered one. */
export function withCellAt(notebook: Notebook, index: number, { id, cell }: CellEntry): Notebook {
  const named = hasResult(cell) ? { ...cell, name: freeTableName(cell.name, notebook) } : cell;
  return { ...notebook, cells: notebook.cells.toSpliced(index, 0, { id, cell: named }) };
}

export function withoutCell(notebook: Notebook, id: string): Notebook {
  return { ...notebook, cells: notebook.cells.filter((entry) => entry.id !== id) };
}

export function withCellChanged(notebook: Notebook, id: string, cell: Cell): Notebook {
  return {
    ...notebook,
    cells: notebook.cells.map((entry) => (entry.id === id ? { id, cell } : entry)),
  };
}

/**
 * Renames a cell's result. Forms that read it follow, unless either name is also another table's.
 * Typed code is left as the user wrote it.
 */
export function withResultRenamed(
  notebook: Notebook,
  id: string,
  name: string,
  columns: string[] = [],
): Notebook {
  const { cell } = notebook.cells[indexOfCell(notebook, id)];
  if (!hasResult(cell)) return notebook;
  const renamed = withCellChanged(notebook, id, { ...cell, name });
  const others = withoutCell(notebook, id);
  if ([cell.name, name].some((table) => freeTableName(table, others) !== table)) return renamed;
  return withCells(renamed, (other) => readingRenamed(other, cell.name, name, columns));
}

/** Renames a file's table. Forms and SQL cells that read it follow. */
export function withSourceRenamed(
  notebook: Notebook,
  from: string,
  to: string,
  columns: string[],
): Notebook {
  const data = notebook.data.map((source) =>
    source.table === from ? { ...source, table: to } : source,
  );
  return withCells({ ...notebook, data }, (cell) => {
    if (cell.kind !== "sql") return readingRenamed(cell, from, to, columns);
    const source = withTableRenamed(cell.source, from, to, columns);
    return source === cell.source ? cell : { ...cell, source };
  });
}

function withCells(notebook: Notebook, change: (cell: Cell) => Cell): Notebook {
  const cells = notebook.cells.map((entry) => {
    const cell = change(entry.cell);
    return cell === entry.cell ? entry : { id: entry.id, cell };
  });
  return { ...notebook, cells };
}

/** A form that reads the table by its new name, which also stands for its whole row. */
function readingRenamed(cell: Cell, from: string, to: string, columns: string[]): Cell {
  const isTable = (name: unknown): boolean => String(name).toLowerCase() === from.toLowerCase();
  if (!("table" in cell) || !isTable(cell.table)) return cell;
  const renamed = <Argument>(it: Argument): Argument | string =>
    isTable(it) && !columns.some(isTable) ? to : it;
  if (cell.kind === "lifecycle")
    return { ...cell, table: to, arguments: cell.arguments.map(renamed) };
  if (cell.kind !== "group-by") return { ...cell, table: to };
  const aggregates = cell.aggregates.map((it) => ({ ...it, columns: it.columns.map(renamed) }));
  return { ...cell, table: to, aggregates };
}

export function withCellMoved(notebook: Notebook, id: string, to: number): Notebook {
  const moved = notebook.cells.filter((entry) => entry.id === id);
  return { ...notebook, cells: withoutCell(notebook, id).cells.toSpliced(to, 0, ...moved) };
}

/** Adds the source, or replaces the one with its table's name. */
export function withSource(notebook: Notebook, source: DataSource): Notebook {
  const at = notebook.data.findIndex(({ table }) => table === source.table);
  return {
    ...notebook,
    data: at < 0 ? [...notebook.data, source] : notebook.data.with(at, source),
  };
}

export function withoutSource(notebook: Notebook, table: string): Notebook {
  return { ...notebook, data: notebook.data.filter((source) => source.table !== table) };
}
