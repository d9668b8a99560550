import { anyVariable, isNamespace, isVariable } from "../../syntax/session-objects.ts";
import type { Step } from "./step.ts";

/**
 * Links steps by types, sequences, variables and the like, as if those were tables. The first step
 * that defines one creates it. If any other sets or changes it, what a step sees depends on its
 * place, so then all that touch it count as writers, and take their turns from top to bottom.
 */
export function withObjectLinks(steps: Step[]): Step[] {
  const makers = new Map<string, Step>();
  const changing = new Set<string>();
  for (const step of steps) {
    for (const key of step.links.objects.defined) if (!makers.has(key)) makers.set(key, step);
  }
  for (const step of steps) {
    const { defined, altered } = step.links.objects;
    const changed = [...defined.filter((key) => !isNamespace(key)), ...altered];
    for (const key of changed) if (makers.get(key) !== step) changing.add(key);
  }

  return steps.map((step) => {
    const { objects, reads, creates, changes } = step.links;
    const touched = new Set(Object.values(objects).flat());
    const keys = [...makers.keys()].filter(
      (key) => touched.has(key) || (touched.has(anyVariable) && isVariable(key)),
    );
    const links = {
      ...step.links,
      reads: [...reads, ...keys],
      creates: [...keys.filter((key) => makers.get(key) === step), ...creates],
      changes: [...changes, ...keys.filter((key) => changing.has(key))],
    };
    return keys.length > 0 ? { ...step, links } : step;
  });
}
