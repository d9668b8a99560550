import { findByName } from "../values/columns.ts";
import type { Notebook } from "./notebook.ts";
import { declaredBy } from "./run/definitions.ts";
import type { RunState } from "./run/run-state.ts";
import { type Step, stepsOf } from "./run/step.ts";

/**
 * Notes the user's functions that an edit takes away while cells still call them. The state is that
 * from before it. Deleting a copy of a gallery function brings back the original.
 */
export function withFormerFunctions(
  notebook: Notebook,
  { owners, signatures, steps: states }: RunState,
): Notebook {
  const { formerFunctions: before = [], ...rest } = notebook;
  const steps = stepsOf({ ...notebook, data: [] }, new Map());
  const works = ({ id }: Step): boolean => states.get(id)?.status === "done";
  const isLost = (name: string): boolean => {
    const owner = owners.get(name);
    const now = steps.find(({ id }) => id === owner?.id);
    if (owner && now?.settings === owner.settings) return before.includes(name) && !works(owner);
    if (owner && !now && findByName(signatures, name)?.hidesGallery) return false;
    return !steps.some((step) => declaredBy(step).functions.includes(name));
  };
  const isCalled = (name: string): boolean =>
    steps.some(({ links, module }) => module === undefined && links.calls.includes(name));
  const names = [...new Set([...before, ...owners.keys()])].filter(isCalled).filter(isLost);
  if (String(names) === String(before)) return notebook;
  return names.length > 0 ? { ...rest, formerFunctions: names } : rest;
}

/** Lets the name mean the gallery's function or DuckDB's again. */
export function withoutFormerFunction(notebook: Notebook, name: string): Notebook {
  const { formerFunctions = [], ...rest } = notebook;
  const names = formerFunctions.filter((other) => other !== name);
  return names.length > 0 ? { ...rest, formerFunctions: names } : rest;
}
