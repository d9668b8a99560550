/** Immutable state with listeners, in the shape that `useSyncExternalStore` wants. */
export class Observable<State extends object> {
  state: State;
  readonly #listeners = new Set<() => void>();

  constructor(state: State) {
    this.state = state;
  }

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  protected set(changes: Partial<State>): void {
    this.state = { ...this.state, ...changes };
    for (const listener of this.#listeners) listener();
  }
}

/** Resolves with the first thing that `find` gives, looking again at each change of the source. */
export function until<Found>(
  source: Pick<Observable<object>, "subscribe">,
  find: () => Found | undefined,
): Promise<Found> {
  return new Promise((resolve) => {
    const look = (): void => {
      const found = find();
      if (found === undefined) return;
      unsubscribe();
      resolve(found);
    };
    const unsubscribe = source.subscribe(look);
    look();
  });
}
