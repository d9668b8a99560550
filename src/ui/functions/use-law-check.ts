import { useCallback, useEffect, useMemo, useState } from "react";
import { toFailure } from "../../engine/failure.ts";
import { TaskQueue } from "../../engine/task-queue.ts";
import { unchecked, type CheckReport } from "../../functions/laws/report.ts";
import type { Signature } from "../../functions/signature.ts";
import { drawPassedRows } from "../../notebook/call-rows.ts";
import { drawRows } from "../../notebook/lifecycle/draw-rows.ts";
import type { Argument } from "../../notebook/lifecycle/settings.ts";
import { passedQueries } from "../../notebook/passed-rows.ts";
import { stepsOf } from "../../notebook/run/step.ts";
import type { TableInfo } from "../../values/rows.ts";
import { useRunState, useWorkspace } from "../workspace/context.ts";
import type { Workspace } from "../workspace/workspace.ts";

export interface ChosenData {
  table: TableInfo;
  arguments: Argument[];
}

/** Milliseconds. A check takes the engine's turn, and users' code may never end. */
const limits = { whileCellsWait: 1500, otherwise: 8000 };

/** One at a time, so that no check's clock runs while it waits for another. */
const turns = new TaskQueue();

interface LawCheckState {
  /** Absent while it is being worked out. */
  report?: CheckReport;
  stop(): void;
  again(): void;
}

/** Checks an aggregate when it is defined and when a cell that calls it has run, once all is quiet. */
export function useLawCheck(signature: Signature, data?: ChosenData): LawCheckState {
  const workspace = useWorkspace();
  const [round, setRound] = useState(0);
  const request = useMemo(() => ({ signature, data, round }), [signature, data, round]);
  const calls = useRunsOfCallers(data ? undefined : signature.name);
  const [last, setLast] = useState<{ request: unknown; calls?: string; report: CheckReport }>();
  // A check that was stopped is not started again by every query.
  const settled = last?.request === request && (last.calls ?? calls) === calls;
  const stop = useCallback(() => {
    setLast({ request, report: unchecked(request.signature.name, "The check was stopped.") });
  }, [request]);

  useEffect(() => (settled ? undefined : workspace.addSideTask(stop)), [workspace, settled, stop]);

  useEffect(() => {
    if (settled) return undefined;
    const controller = new AbortController();
    const { signature, data } = request;
    void turns
      .add(() => check(workspace, signature.name, data, controller.signal), controller.signal)
      .then(
        (report) => ({ calls, report }),
        (error) => ({ report: unchecked(signature.name, toFailure(error).message) }),
      )
      .then((outcome) => controller.signal.aborted || setLast({ request, ...outcome }));
    return () => controller.abort();
  }, [workspace, request, calls, settled]);

  return {
    // It stays while only the callers' rows are new, so that the page does not jump.
    report: last?.request === request ? last.report : undefined,
    stop,
    again: () => setRound(round + 1),
  };
}

const runSerials = new WeakMap<object, number>();
let lastSerial = 0;

/** Text that changes whenever a cell that calls the function has a new output or error, or is gone. */
function useRunsOfCallers(name: string | undefined): string {
  const workspace = useWorkspace();
  return useRunState(({ steps }) =>
    stepsOf(workspace.state.notebook, new Map())
      .filter(({ links }) => name !== undefined && links.calls.includes(name.toLowerCase()))
      .flatMap(({ id }) => {
        const run = (steps.get(id)?.failure ?? steps.get(id)?.output) as object | undefined;
        if (run && !runSerials.has(run)) runSerials.set(run, ++lastSerial);
        return run ? [runSerials.get(run)] : [];
      })
      .join(),
  );
}

async function check(
  workspace: Workspace,
  name: string,
  data: ChosenData | undefined,
  outdated: AbortSignal,
  retries = 1,
): Promise<CheckReport> {
  const { engine, runner } = workspace;
  await runner.settled();
  outdated.throwIfAborted();
  const rows = data && (await drawRows(engine, data.table, data)).map(({ args }) => args);
  const queries = data ? [] : passedQueries(name, workspace.state.notebook, runner.state);
  // Rows that take too long to draw are done without.
  const passed = await withinLimit(workspace, outdated, (signal) =>
    drawPassedRows(engine, queries, { signal }),
  );
  try {
    return await withinLimit(workspace, outdated, (signal) =>
      engine.check({ name, rows, passed }, { signal }),
    );
  } catch (error) {
    // It may only have given way to a cell.
    if (!runner.state.busy || retries === 0) throw error;
    return check(workspace, name, data, outdated, retries - 1);
  }
}

async function withinLimit<Result>(
  { engine, runner }: Workspace,
  outdated: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  // The clock starts when the engine is free.
  await engine.signatures();
  const start = performance.now();
  const stopper = new AbortController();
  const timer = setInterval(() => {
    const limit = runner.state.busy ? limits.whileCellsWait : limits.otherwise;
    if (performance.now() - start < limit) return;
    stopper.abort(new Error("The check took too long, and was stopped. Is there an endless loop?"));
  }, 100);
  outdated.addEventListener("abort", () => stopper.abort(outdated.reason));
  try {
    outdated.throwIfAborted();
    return await work(stopper.signal);
  } finally {
    clearInterval(timer);
  }
}
