import type { Engine } from "../../engine/engine.ts";
import { removalOf } from "../../syntax/session-objects.ts";
import { quoteName } from "../../values/quote.ts";
import type { Plan } from "./plan.ts";
import type { Step } from "./step.ts";

/** What steps have left in the engine, so that no name outlives the cell that made it. */
export class Leftovers {
  readonly #engine: Engine;
  /** Each step as it was when it last began to run. */
  readonly #steps = new Map<string, Step>();

  constructor(engine: Engine) {
    this.#engine = engine;
  }

  /** Steps that ran, and are now gone, cannot run, no longer make the same names, or wait to load other files. */
  outdated({ steps, makers }: Plan, paused: boolean): Step[] {
    return [...this.#steps.values()].filter((old) => {
      const step = steps.find(({ id }) => id === old.id);
      const lost = (name: string): boolean => makers.get(name)?.id !== old.id;
      return (
        !step ||
        step.problem !== undefined ||
        (paused && step.isData && step.settings !== old.settings) ||
        namesOf(old).some(lost) ||
        old.links.macros.some((name) => !step.links.macros.includes(name))
      );
    });
  }

  /** Clears the way for the step's CREATE statements. Its result stays until it is replaced. */
  async prepare(step: Step): Promise<void> {
    const old = this.#steps.get(step.id);
    this.#steps.set(step.id, step);
    if (old) await this.#drop(old.links.creates, old.links.macros);
  }

  /** Removes all that the step made. Gives the other steps that lose a macro of the same name by that. */
  async remove(id: string): Promise<Step[]> {
    const old = this.#steps.get(id);
    if (!old) return [];
    this.#steps.delete(id);
    await this.#drop(namesOf(old), old.links.macros);
    await old.dispose?.(id, this.#engine);
    return [...this.#steps.values()].filter(({ links }) =>
      links.macros.some((name) => old.links.macros.includes(name)),
    );
  }

  async #drop(names: string[], macros: string[]): Promise<void> {
    // These fail if the cell never made the thing, as when its name is one of DuckDB's own.
    const attempt = (sql: string): Promise<unknown> => this.#engine.query(sql).catch(() => {});
    for (const name of names.toReversed()) {
      const removal = removalOf(name);
      await (removal ? attempt(removal) : this.#engine.drop(name));
    }
    for (const macro of macros) await attempt(`DROP MACRO IF EXISTS ${quoteName(macro)}`);
  }
}

function namesOf({ links }: Step): string[] {
  return links.result === undefined ? links.creates : [links.result, ...links.creates];
}
