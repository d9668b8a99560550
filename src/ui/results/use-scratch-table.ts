import { useCallback, useEffect } from "react";
import { useEngine } from "../workspace/context.ts";
import { type Loaded, useLoaded } from "./use-loaded.ts";

let tablesMade = 0;

/** As `useLoaded`, for work that may store a table under the name that it is given. The table goes with its value. */
export function useScratchTable<T>(make: (name: string) => Promise<T>): Loaded<T> {
  const engine = useEngine();
  // If the engine has closed or restarted, the table is gone already.
  const drop = useCallback((name: string) => void engine.drop(name).catch(() => {}), [engine]);
  const { value, ...state } = useLoaded(
    useCallback(
      async (overtaken: AbortSignal) => {
        const name = `foldbook_chart_${++tablesMade}`;
        const made = await make(name);
        if (made !== undefined && overtaken.aborted) drop(name);
        return made === undefined ? undefined : { name, made };
      },
      [make, drop],
    ),
  );
  useEffect(() => value && (() => drop(value.name)), [value, drop]);
  return { ...state, value: value?.made };
}
