import type { ReactNode } from "react";
import type { Loaded } from "../../engine/engine.ts";
import type { SourceProps } from "../workspace/use-source.ts";
import { TableEntry } from "./table-entry.tsx";

export function SourceEntry({ source, state }: SourceProps): ReactNode {
  const loaded = state?.output as Loaded | undefined;
  return loaded ? <TableEntry table={loaded.table} /> : <p>{source.table}</p>;
}
