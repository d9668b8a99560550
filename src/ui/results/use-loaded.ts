import { useEffect, useState } from "react";
import { toFailure } from "../../engine/failure.ts";

export interface Loaded<T> {
  /** From the last load that worked. It stays while the next one runs, and if that one fails. */
  value?: T;
  pending: boolean;
  failure?: string;
}

/** A table vanishes for a moment when its cell runs again. That is not worth a message. */
const failureDelay = 700;

/**
 * Runs `load` whenever it changes. A load that was overtaken is ignored. Only a long one should
 * heed the signal: to stop a statement the engine may restart DuckDB, which costs every cell its table.
 */
export function useLoaded<T>(load: (overtaken: AbortSignal) => Promise<T>): Loaded<T> {
  const [last, setLast] = useState<{ load?: unknown; value?: T; failure?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    load(signal).then(
      (value) => signal.aborted || setLast({ load, value }),
      (error: unknown) => {
        const failure = toFailure(error).message;
        setTimeout(
          () => signal.aborted || setLast(({ value }) => ({ load, value, failure })),
          failureDelay,
        );
      },
    );
    return () => controller.abort();
  }, [load]);
  const pending = last.load !== load;
  return { value: last.value, pending, failure: pending ? undefined : last.failure };
}
