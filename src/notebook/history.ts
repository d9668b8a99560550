/** One thing that the user did, with the state on its other side. */
export interface Change<State> {
  /** Such as "Cell deleted". */
  label: string;
  /** In the past, the state before it. In the future, the state after it. */
  state: State;
  /** The cell that it concerns, if it is one. */
  cellId?: string;
  /** It was typed, so undoing it changes the text and runs nothing. */
  typed?: boolean;
  /** It may have taken something away, so the screen offers to undo it. */
  offersUndo?: boolean;
  /** Changes of one `name` that follow each other before `until`, a time, are undone as one. */
  series?: { name: string; until: number };
}

/** What can be undone and redone. The last of each list is the nearest. */
export interface History<State> {
  past: Change<State>[];
  future: Change<State>[];
}

export type Direction = "undo" | "redo";

const mostChanges = 500;

export const emptyHistory: History<never> = { past: [], future: [] };

export function withChange<State>(
  { past }: History<State>,
  change: Change<State>,
  now: number,
): History<State> {
  const last = past.at(-1);
  const continues =
    last?.series && last.series.name === change.series?.name && now <= last.series.until;
  return {
    past: continues
      ? past.with(-1, { ...last, series: change.series })
      : [...past.slice(1 - mostChanges), change],
    future: [],
  };
}

/** Takes one step from `present`. Gives the change that it passed, whose state is the new present. */
export function step<State>(
  history: History<State>,
  direction: Direction,
  present: State,
): { history: History<State>; change: Change<State> } | undefined {
  const [from, to] =
    direction === "undo" ? (["past", "future"] as const) : (["future", "past"] as const);
  const change = history[from].at(-1);
  if (!change) return undefined;
  const moved = {
    ...history,
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], { ...change, state: present }],
  };
  // What is done next starts a series of its own.
  return {
    history: { ...moved, past: moved.past.map((it) => ({ ...it, series: undefined })) },
    change,
  };
}

/** Changes every state alike, for what happens to a notebook without being the user's doing. */
export function mapStates<State>(
  { past, future }: History<State>,
  change: (state: State) => State,
): History<State> {
  const mapped = (entry: Change<State>): Change<State> => ({
    ...entry,
    state: change(entry.state),
  });
  return { past: past.map(mapped), future: future.map(mapped) };
}
