import { createContext, useContext, useLayoutEffect } from "react";
import type { CheckReport } from "../../functions/laws/report.ts";
import type { Signature } from "../../functions/signature.ts";
import type { InspectorChoices } from "../../results/inspector/view.ts";
import type { Arrangement } from "../../results/row-source.ts";

/** What a cell's view shows beyond the cell and its output. It is not saved, but a report repeats it. */
export interface OnScreen {
  arrangement?: Arrangement;
  /** As `findGroup` identifies it. */
  pickedGroup?: string;
  inspector?: InspectorChoices;
  /** Of a Compare cell: the method that its answers are sorted by, and how many rows show. */
  answers?: { lead: number; length: number };
  [aggregate: `laws of ${string}`]: { signature: Signature; report?: CheckReport } | undefined;
}

export const CellIdContext = createContext("");

const byCell = new Map<string, OnScreen>();

export function onScreenOf(cellId: string): OnScreen {
  return byCell.get(cellId) ?? {};
}

/** Notes one thing that the surrounding cell shows, for as long as the component is there. */
export function useOnScreen<Key extends keyof OnScreen>(key: Key, value: OnScreen[Key]): void {
  const cellId = useContext(CellIdContext);
  useLayoutEffect(() => {
    if (value === undefined) return undefined;
    const shown = onScreenOf(cellId);
    shown[key] = value;
    byCell.set(cellId, shown);
    return () => {
      delete shown[key];
      if (Object.keys(shown).length === 0) byCell.delete(cellId);
    };
  }, [cellId, key, value]);
}
