import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { useRunState, useWorkspace } from "../workspace/context.ts";

/** No browser tells how much memory a worker holds, so time is the only sign of one that runs away. */
const mostSeconds = 15;

const stopped =
  `A function did not return for ${mostSeconds} seconds, and was stopped before it could use up ` +
  "the tab's memory. Look for a loop that never ends. If it is only slow, run the cell again and " +
  "choose Keep waiting.";

/** Warns of a function that does not return, and ends its run unless the user says to wait. */
export function StuckBanner(): ReactNode {
  const { runner } = useWorkspace();
  const running = useRunState(
    ({ steps }) => [...steps].find(([, { status }]) => status === "running")?.[0],
  );
  const seconds = useRunState(({ steps }) => steps.get(running ?? "")?.progress?.stuckSeconds ?? 0);
  const [trusted, setTrusted] = useState<string>();
  if (trusted !== undefined && trusted !== running) setTrusted(undefined);
  const isWatched = seconds > 0 && trusted === undefined;
  const isOverdue = isWatched && seconds >= mostSeconds;
  useEffect(() => {
    if (isOverdue) runner.fail(stopped);
  }, [isOverdue, runner]);

  if (!isWatched) return null;
  return (
    <Notice
      tone="warning"
      actions={
        <>
          <Button onClick={() => runner.stop()}>Stop it now</Button>
          <Button onClick={() => setTrusted(running)}>Keep waiting</Button>
        </>
      }
    >
      A function is not returning. If it loops or allocates without end, it can crash this tab, so
      it will be stopped after {mostSeconds} seconds.
    </Notice>
  );
}
