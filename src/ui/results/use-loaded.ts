import { useEffect, useState } from "react";
import { toFailure } from "../../engine/failure.ts";

export interface Loaded<T> {
  /** From the last load that worked. It stays while the next one runs, and if that one fails. */
  value?: T;
  pending: boolean;
  failure?: string;
}

/** A table vanishes for a moment when its cell runs again. That is not worth a message. */
const patience = 700;

/**
 * Runs `load` whenever it changes. A load that was overtaken is ignored, not aborted: to stop a
 * statement the engine may have to restart DuckDB, which would cost every cell its table.
 */
export function useLoaded<T>(load: () => Promise<T>): Loaded<T> {
  const [last, setLast] = useState<{ load?: unknown; value?: T; failure?: string }>({});
  useEffect(() => {
    let current = true;
    load().then(
      (value) => current && setLast({ load, value }),
      (error: unknown) => {
        const failure = toFailure(error).message;
        setTimeout(() => current && setLast(({ value }) => ({ load, value, failure })), patience);
      },
    );
    return () => {
      current = false;
    };
  }, [load]);
  const pending = last.load !== load;
  return { value: last.value, pending, failure: pending ? undefined : last.failure };
}
