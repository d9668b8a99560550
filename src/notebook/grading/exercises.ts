import type { ExerciseCell } from "../exercise/settings.ts";
import type { Notebook } from "../notebook.ts";

export interface Exercise {
  id: string;
  cell: ExerciseCell;
  /** Its title, or else its function's name, or else its number. */
  label: string;
  /** The prose just above it, which usually sets the task. */
  task?: string;
}

export function exercisesOf({ cells }: Notebook): Exercise[] {
  const found: Exercise[] = [];
  for (const [index, { id, cell }] of cells.entries()) {
    if (cell.kind !== "exercise") continue;
    const number = `Exercise ${found.length + 1}`;
    const name = cell.title?.trim() || cell.function?.name || number;
    const label = found.some((other) => other.label === name) ? `${name} (${number})` : name;
    const above = cells[index - 1]?.cell;
    found.push({ id, cell, label, task: above?.kind === "text" ? above.source : undefined });
  }
  return found;
}

/**
 * For each of an assignment's exercises, the code of the submitted cells that stand for it. A student
 * may have moved, deleted, duplicated or edited cells, so they are known by what they have in common.
 */
export function answersTo(assigned: Exercise[], submitted: Exercise[]): string[][] {
  const found = assigned.map((): Exercise[] => []);
  const scores = submitted.map((it) => assigned.map((exercise) => likeness(exercise, it)));
  const bestOf = (index: number): number => Math.max(...scores[index]);
  const strangers: Exercise[] = [];
  // The surest matches go first. Among exercises that are alike, the order decides.
  for (const index of [...submitted.keys()].sort((a, b) => bestOf(b) - bestOf(a))) {
    const best = found.filter((_, place) => scores[index][place] === bestOf(index));
    if (bestOf(index) === 0) strangers.push(submitted[index]);
    else (best.find(({ length }) => length === 0) ?? best.at(-1)!).push(submitted[index]);
  }
  const open = found.filter(({ length }) => length === 0);
  if (open.length === strangers.length) open.forEach((list, at) => list.push(strangers[at]));
  return found.map((list) => [...new Set(list.map(({ cell }) => cell.source))]);
}

function likeness({ cell: own, label, task }: Exercise, other: Exercise): number {
  const { cell } = other;
  const clues: [weight: number, a: string | undefined, b: string | undefined][] = [
    [16, label, cell.title?.trim()],
    [8, own.function?.name, cell.function?.name],
    [2, own.function?.query, cell.function?.query],
    [2, own.key, cell.key],
    [2, own.expected, cell.expected],
    [2, own.solution, cell.solution],
    [2, own.hint, cell.hint],
    [1, own.starter, cell.starter],
    [1, task, other.task],
  ];
  return clues.reduce((sum, [weight, a, b]) => (a && a === b ? sum + weight : sum), 0);
}
