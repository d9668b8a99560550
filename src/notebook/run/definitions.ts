import { declaredNames } from "../../functions/declared-names.ts";
import { type Signature, userNames } from "../../functions/signature.ts";
import type { Step } from "./step.ts";

/** The lower-case names by which other cells call a step's work. */
export interface Defined {
  functions: string[];
  macros: string[];
}

/** What a step's text says that it defines. */
export function declaredBy({ module = "", links }: Step): Defined {
  const functions = declaredNames(module).map((name) => name.toLowerCase());
  return { functions, macros: links.macros };
}

/** What a step that has run defines. */
export function definedBy({ id, links }: Step, signatures: Signature[]): Defined {
  return { functions: userNames(signatures, id), macros: links.macros };
}

/** Which names each step holds, from its text and from how its runs ended. */
export class Definitions {
  /** From each step's last run that succeeded. */
  readonly #made = new Map<string, Defined & { settings: string }>();
  /** The settings with which a step's last run failed. */
  readonly #failed = new Map<string, string>();

  succeeded(step: Step, signatures: Signature[]): void {
    this.#failed.delete(step.id);
    this.#made.set(step.id, { ...definedBy(step, signatures), settings: step.settings });
  }

  failed({ id, settings }: Step): void {
    this.#failed.set(id, settings);
  }

  /**
   * A broken cell keeps its names, or its callers would silently get the gallery's functions or
   * DuckDB's. But a CREATE FUNCTION that has never worked, such as Spark's, takes none away.
   */
  heldBy(step: Step, formerNames: string[]): Defined {
    const made = this.#made.get(step.id);
    if (made?.settings === step.settings) return made;
    const { functions, macros } = declaredBy(step);
    if (this.#failed.get(step.id) !== step.settings) return { functions, macros };
    const worked = [...formerNames, ...(made?.macros ?? [])];
    return { functions, macros: macros.filter((name) => worked.includes(name)) };
  }
}
