/** The cell that the keyboard is on. Row -1 is the header. */
export interface Cursor {
  row: number;
  column: number;
}

interface GridSize {
  rows: number;
  columns: number;
  pageRows: number;
}

/** Where a key takes the cursor, as in the WAI-ARIA grid pattern. Nothing if it is no such key. */
export function moveCursor(
  { row, column }: Cursor,
  { key, ctrlKey, metaKey }: Pick<KeyboardEvent, "key" | "ctrlKey" | "metaKey">,
  { rows, columns, pageRows }: GridSize,
): Cursor | undefined {
  const far = ctrlKey || metaKey;
  const moves: Record<string, [number, number] | undefined> = {
    ArrowUp: [far ? 0 : row - 1, column],
    ArrowDown: [far ? rows : row + 1, column],
    ArrowLeft: [row, column - 1],
    ArrowRight: [row, column + 1],
    PageUp: [Math.max(0, row - pageRows), column],
    PageDown: [row + pageRows, column],
    Home: far ? [0, 0] : [row, 0],
    End: far ? [rows, columns] : [row, columns],
  };
  const move = moves[key];
  return (
    move && {
      row: Math.min(rows - 1, Math.max(-1, move[0])),
      column: Math.min(columns - 1, Math.max(0, move[1])),
    }
  );
}
