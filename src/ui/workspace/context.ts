import { createContext, useContext, useSyncExternalStore } from "react";
import type { Engine } from "../../engine/engine.ts";
import type { Signature } from "../../functions/signature.ts";
import type { CellEntry } from "../../notebook/notebook.ts";
import type { RunState } from "../../notebook/run/run-state.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { ListedNotebook } from "../storage/library.ts";
import type { Shelf, ShelfState } from "./shelf.ts";
import type { Workspace } from "./workspace.ts";
import type { WorkspaceState } from "./workspace-state.ts";

export const ShelfContext = createContext<Shelf | null>(null);

export function useShelf(): Shelf {
  const shelf = useContext(ShelfContext);
  if (!shelf) throw new Error("useShelf needs a ShelfContext above it.");
  return shelf;
}

export function useWorkspace(): Workspace {
  return useShelf().workspace;
}

export function useEngine(): Engine {
  return useWorkspace().engine;
}

// A selector gives a part of the state as it is, never a new object, or React would render for ever.

export function useShelfState<Part>(select: (state: ShelfState) => Part): Part {
  const shelf = useShelf();
  return useSyncExternalStore(shelf.subscribe, () => select(shelf.state));
}

export function useListedNotebooks(): ListedNotebook[] {
  const { library } = useShelf();
  return useSyncExternalStore(library.subscribe, () => library.state.notebooks);
}

export function useWorkspaceState<Part>(select: (state: WorkspaceState) => Part): Part {
  const workspace = useWorkspace();
  return useSyncExternalStore(workspace.subscribe, () => select(workspace.state));
}

export function useRunState<Part>(select: (state: RunState) => Part): Part {
  const { runner } = useWorkspace();
  return useSyncExternalStore(runner.subscribe, () => select(runner.state));
}

export function useCells(): CellEntry[] {
  return useWorkspaceState((state) => state.notebook.cells);
}

export function useTables(): TableInfo[] {
  return useRunState((state) => state.tables);
}

export function useSignatures(): Signature[] {
  return useRunState((state) => state.signatures);
}
