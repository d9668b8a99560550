import { useEffect, useMemo, useRef, type ReactNode } from "react";
import { listingOf } from "../../functions/listings.ts";
import type { Signature } from "../../functions/signature.ts";
import { useWorkspaceState } from "../workspace/context.ts";
import { phaseOf, type Frame } from "./frames.ts";
import { phaseName } from "./narration.ts";
import styles from "./player.module.css";
import { methodLines, tokensByLine } from "./source-lines.ts";

/** The function's source, with the method of the current step picked out. */
export function MethodSource({
  signature,
  frame,
}: {
  signature: Signature;
  frame: Frame;
}): ReactNode {
  const source = useSource(signature).trimEnd();
  const lines = useMemo(() => tokensByLine(source), [source]);
  const method = methodOf(frame, signature);
  const found = useMemo(
    () => method && methodLines(source, signature.name, method),
    [source, signature, method],
  );
  const [first, last] = found || [0, 0];
  const definition = lines.findIndex((tokens) =>
    tokens.some(({ text }) => text.trim().startsWith(signature.name)),
  );

  const scroller = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const view = scroller.current!;
    const line = view.children[first > 0 ? Math.max(0, first - 2) : Math.max(0, definition)];
    if (line instanceof HTMLElement) view.scrollTo({ top: line.offsetTop });
  }, [first, definition]);

  return (
    <section className={styles.pane} aria-label="Source">
      <h3>
        Source
        <small>{remark(method, first > 0)}</small>
      </h3>
      <div ref={scroller} className={`${styles.scroller} ${styles.source}`} tabIndex={0}>
        {lines.map((tokens, index) => (
          <div
            key={index}
            data-line={index + 1}
            aria-current={(index + 1 >= first && index < last) || undefined}
          >
            {tokens.map(({ text, kind }, at) => (
              <span key={at} data-token={kind || undefined}>
                {text}
              </span>
            ))}
          </div>
        ))}
      </div>
    </section>
  );
}

/** The text that ran, not what has been typed since. */
function useSource(signature: Signature): string {
  const { origin } = signature;
  return useWorkspaceState(({ drafts, notebook }) => {
    if (origin.kind !== "user") return listingOf(signature).source;
    const entry =
      drafts.get(origin.module) ?? notebook.cells.find(({ id }) => id === origin.module);
    return entry && "source" in entry.cell ? entry.cell.source : "";
  });
}

function methodOf(frame: Frame, { form }: Signature): string | undefined {
  const phase = phaseOf(frame);
  if (phase === "rows" || frame.kind === "skip" || frame.kind === "alone") return undefined;
  if (phase === "encode" || phase === "shuffle")
    return form === "udaf" ? "bufferSchema" : "bufferEncoder";
  return phaseName(phase, form);
}

function remark(method: string | undefined, found: boolean): string {
  if (!method) return "None of it runs in this step.";
  if (method === "bufferEncoder" && !found)
    return "It has no bufferEncoder, so the default one is used.";
  return method.startsWith("buffer")
    ? `This step follows ${method}.`
    : `This step calls ${method}.`;
}
