import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import type { Recording } from "../../notebook/cells/lifecycle.ts";
import { phaseOf, type Frame, type Phase } from "./frames.ts";
import { Chips, Lanes, PageNotes, Slots } from "./lanes.tsx";
import { layOut, type Layout } from "./layout.ts";
import { phaseName } from "./narration.ts";
import styles from "./stage.module.css";
import { Trees, Wires } from "./trees.tsx";

interface StageProps {
  recording: Recording;
  frames: Frame[];
  now: number;
}

const narrowest = 640;

/** The whole fold from left to right, drawn as far as it has got. */
export function Stage({ recording, frames, now }: StageProps): ReactNode {
  const viewport = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(narrowest);
  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setWidth(Math.max(narrowest, Math.floor(contentRect.width))),
    );
    observer.observe(viewport.current!);
    return () => observer.disconnect();
  }, []);
  const layout = useMemo(() => layOut(recording, frames, width), [recording, frames, width]);

  // “Watch it fail” adds a cell that is still empty when the page scrolls to it.
  const isExample = recording.cell.example !== undefined;
  useEffect(() => {
    const view = viewport.current!;
    if (!isExample || view.closest("[data-cell]") !== document.activeElement) return;
    document.activeElement?.scrollIntoView({ block: "start" });
    view.scrollIntoView({ block: "nearest" });
  }, [isExample]);

  // Scrolls the stage alone: scrollIntoView would drag the page along while the player runs.
  useEffect(() => {
    const view = viewport.current!;
    const y = focusOf(layout, now);
    if (y < view.scrollTop + 20 || y > view.scrollTop + view.clientHeight - 50) {
      view.scrollTo({ top: y - view.clientHeight / 2, behavior: "auto" });
    }
    // On a narrow screen the phase's heading is brought to the middle. Before the first, the table is.
    const heading = view.querySelector<HTMLElement>("[data-active]");
    const x = heading ? heading.offsetLeft + heading.offsetWidth / 2 : view.scrollWidth / 2;
    view.scrollLeft = x - view.clientWidth / 2;
  }, [layout, now]);

  const { groups } = recording.sample;
  const phase = phaseOf(frames[now]);
  const word = (of: Phase): string => phaseName(of, recording.signature.form);
  const headings: [keyof Layout["columns"], string, boolean][] = [
    ["rows", "rows", phase === "rows"],
    ["buffers", `buffers: ${word("zero")}, ${word("reduce")}`, ["zero", "reduce"].includes(phase)],
    ["encode", "encode", phase === "encode"],
    ["shuffle", "shuffle", phase === "shuffle"],
    ["merge", "merge", phase === "merge"],
    ["finish", word("finish"), phase === "finish"],
  ];
  const dealt = now > 0 ? styles.shown : styles.hidden;
  return (
    <div ref={viewport} className={styles.stage} role="group" aria-label="Stage" tabIndex={0}>
      <div className={styles.headings} style={{ width }} aria-hidden>
        {now === 0 ? (
          <span className={styles.origin}>{originOf(recording)}</span>
        ) : (
          headings.map(([column, text, active]) => (
            <span
              key={column}
              data-active={active || undefined}
              style={{ left: layout.columns[column].x, width: layout.columns[column].width }}
            >
              {text}
            </span>
          ))
        )}
      </div>
      <svg
        width={width}
        height={layout.height}
        role="img"
        aria-label={`The fold at ${word(phase)}`}
      >
        <g className={dealt}>
          <Lanes layout={layout} partitions={recording.partitions} />
          <PageNotes layout={layout} now={now} />
          <Trees layout={layout} groups={groups} now={now} />
          <Slots layout={layout} groups={groups} now={now} />
          <Wires layout={layout} now={now} />
        </g>
        <Chips layout={layout} groups={groups} now={now} />
      </svg>
    </div>
  );
}

/** What the table of the first frame holds. */
function originOf({ cell, sample }: Recording): string {
  const columns = cell.example ? [] : cell.arguments.filter((arg) => typeof arg === "string");
  if (columns.length === 0) return sample.description;
  const keys = cell.keys.length > 0 ? `, coloured by ${cell.keys.join(", ")}` : "";
  return `Each box is one row of ${cell.table}: ${columns.join(", ")}${keys}.`;
}

/** The height at which the current step happens. */
function focusOf({ slots, trees, chips }: Layout, now: number): number {
  const slot = slots.find(
    ({ history, encoded }) => encoded?.at === now || history.some(({ at }) => at === now),
  );
  const join = trees.flatMap(({ joins }) => joins).find(({ at }) => at === now);
  const shuffled = slots.find(({ shuffledAt }) => shuffledAt === now);
  const tree = trees.find(({ answer, group }) => answer?.at === now || group === shuffled?.group);
  const chip = chips.find(({ at }) => at === now);
  if (now === 0) return chips[0]?.inTable?.y ?? 0;
  return slot?.y ?? join?.y ?? chip?.inLane.y ?? (tree ? tree.top + tree.height / 2 : 0);
}
