import { useEffect, useRef, useState } from "react";
import { createEngine } from "../../engine/create-engine.ts";
import type { Progress } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { browserHost } from "../../engine/hosts/browser-host.ts";
import { grade, type Mark } from "../../notebook/grading/grade.ts";
import type { Notebook } from "../../notebook/notebook.ts";
import { useWorkspace } from "../workspace/context.ts";

interface MarkingState {
  marks: Mark[];
  warnings: string[];
  /** Set while files are being marked. */
  progress?: Progress;
  failure?: string;
}

interface MarkingRun extends MarkingState {
  /** Marks these after any that wait. */
  add(files: File[]): void;
  stop(): void;
  clear(): void;
}

/** Marks outlast their dialog, for as long as the notebook that gave them is unchanged. */
const keptMarks = new WeakMap<Notebook, Mark[]>();

/** Marks files by the open notebook, in a sandbox of their own that the notebook does not use. */
export function useMarking(): MarkingRun {
  const workspace = useWorkspace();
  const { notebook } = workspace.state;
  const [state, setState] = useState<MarkingState>({
    marks: keptMarks.get(notebook) ?? [],
    warnings: [],
  });
  useEffect(() => void keptMarks.set(notebook, state.marks), [notebook, state.marks]);
  const lastBatch = useRef(Promise.resolve());
  const stopper = useRef(new AbortController());
  const stop = (): void => {
    stopper.current.abort(
      new Error("Marking was stopped. The files below are all that it reached."),
    );
    stopper.current = new AbortController();
  };
  useEffect(() => () => stopper.current.abort(), []);

  async function markAll(files: File[], signal: AbortSignal): Promise<void> {
    const change = (changes: Partial<MarkingState>): void =>
      setState((old) => ({ ...old, ...changes }));
    const warnings: string[] = [];
    const submissions = files.map((file) => ({ file: file.name, open: async () => file }));
    try {
      signal.throwIfAborted();
      change({ failure: undefined });
      const marking = grade(workspace.state, submissions, {
        signal,
        startEngine: () => createEngine(browserHost()),
        onProgress: (progress) => change({ progress, warnings: [...warnings] }),
        onWarning: (warning) => warnings.push(warning),
      });
      for await (const mark of marking)
        setState((old) => ({ ...old, marks: [...old.marks, mark] }));
    } catch (error) {
      change({ failure: toFailure(error).message });
    } finally {
      change({ progress: undefined });
    }
  }

  function add(files: File[]): void {
    const { signal } = stopper.current;
    const inOrder = files.toSorted((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
    if (files.length > 0)
      lastBatch.current = lastBatch.current.then(() => markAll(inOrder, signal));
  }
  return { ...state, add, stop, clear: () => setState({ marks: [], warnings: [] }) };
}
