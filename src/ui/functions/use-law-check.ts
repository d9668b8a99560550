import { useCallback, useEffect, useMemo, useState } from "react";
import { toFailure } from "../../engine/failure.ts";
import { TaskQueue } from "../../engine/task-queue.ts";
import { unchecked, type CheckReport } from "../../functions/laws/report.ts";
import type { Signature } from "../../functions/signature.ts";
import { drawRows } from "../../notebook/lifecycle/draw-rows.ts";
import type { Argument } from "../../notebook/lifecycle/settings.ts";
import type { TableInfo } from "../../values/rows.ts";
import { useWorkspace } from "../workspace/context.ts";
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

/** Checks an aggregate each time that it is defined, once the cells that call it have run. */
export function useLawCheck(signature: Signature, data?: ChosenData): LawCheckState {
  const workspace = useWorkspace();
  const [round, setRound] = useState(0);
  const request = useMemo(() => ({ signature, data, round }), [signature, data, round]);
  const [last, setLast] = useState<{ request: unknown; report: CheckReport }>();
  const settled = last?.request === request;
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
      .catch((error) => unchecked(signature.name, toFailure(error).message))
      .then((report) => controller.signal.aborted || setLast({ request, report }));
    return () => controller.abort();
  }, [workspace, request, settled]);

  return {
    report: settled ? last.report : undefined,
    stop,
    again: () => setRound(round + 1),
  };
}

async function check(
  { engine, runner }: Workspace,
  name: string,
  data: ChosenData | undefined,
  outdated: AbortSignal,
): Promise<CheckReport> {
  await runner.settled();
  outdated.throwIfAborted();
  const rows = data && (await drawRows(engine, data.table, data)).map(({ args }) => args);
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
    return await engine.check({ name, rows }, { signal: stopper.signal });
  } finally {
    clearInterval(timer);
  }
}
