import { Fragment, type ReactNode } from "react";
import type { Snapshot } from "../../aggregate/trace-snapshot.ts";
import type { Recording } from "../../notebook/cells/lifecycle.ts";
import { CentroidStrip, rangeOf, type Range } from "./centroid-strip.tsx";
import { groupOf, phaseOf, type Frame } from "./frames.ts";
import styles from "./player.module.css";
import { centroidsIn, sameSnapshot, textOf } from "./snapshot-text.ts";
import { groupStyle } from "./stage-marks.tsx";
import { linesOf } from "./step-lines.ts";

/** What went into the step and what came out, with the change marked. */
export function StepDetail({
  recording,
  frame,
}: {
  recording: Recording;
  frame: Frame;
}): ReactNode {
  const lines = linesOf(frame, recording);
  const range = rangeOf(lines.flatMap(({ value }) => centroidsIn(value)));
  const group = groupOf(frame);
  const { groups } = recording.sample;
  const title = phaseOf(frame) === "rows" ? "Groups" : "This step";
  return (
    <section className={styles.pane} aria-label={title} style={groupStyle(group)}>
      <h3>
        {title}
        {group !== undefined && groups.length > 1 && (
          <span className={styles.group}>{groups[group]}</span>
        )}
        {range && <small>A dot is a centroid, and its area is its weight.</small>}
      </h3>
      <div className={styles.scroller} tabIndex={0}>
        <dl className={styles.lines}>
          {lines.map(({ label, value, from, group }, index) => (
            <Fragment key={index}>
              <dt>
                {group === undefined ? (
                  label
                ) : (
                  <span className={styles.group} style={groupStyle(group)}>
                    {label}
                  </span>
                )}
              </dt>
              <dd>
                <Value snapshot={value} from={from} range={range} />
              </dd>
            </Fragment>
          ))}
        </dl>
      </div>
    </section>
  );
}

interface ValueProps {
  snapshot: Snapshot;
  /** What stood in the same place before. Without it, nothing is marked. */
  from: Snapshot[] | undefined;
  range: Range | undefined;
}

function Value({ snapshot, from, range }: ValueProps): ReactNode {
  const changed = from?.every((old) => !sameSnapshot(old, snapshot));
  if (snapshot.kind === "sketch") {
    const caption = textOf(snapshot);
    return (
      <>
        {changed ? <mark>{caption}</mark> : caption}
        {snapshot.bytes !== undefined && `, as ${snapshot.bytes} bytes`}
        {range && (
          <CentroidStrip
            centroids={snapshot.centroids}
            known={from?.flatMap(centroidsIn)}
            range={range}
          />
        )}
      </>
    );
  }
  if (!("entries" in snapshot) || snapshot.entries.length === 0) {
    const head = snapshot.kind === "bytes" ? `: ${snapshot.head} …` : "";
    return changed ? <mark>{textOf(snapshot) + head}</mark> : textOf(snapshot) + head;
  }

  const { kind, entries, omitted } = snapshot;
  const named = kind === "object" || kind === "map";
  const [open, close] = kind === "array" ? "[]" : "{}";
  const earlier = (key: string): Snapshot[] | undefined =>
    from?.flatMap((old) =>
      ("entries" in old ? old.entries : [])
        .filter((entry) => entry.key === key)
        .map(({ value }) => value),
    );
  return (
    <>
      {open}
      {entries.map(({ key, value }, index) => (
        <Fragment key={index}>
          {index > 0 && ", "}
          {named && `${key}: `}
          <Value snapshot={value} from={earlier(key)} range={range} />
        </Fragment>
      ))}
      {omitted > 0 && `, and ${omitted} more`}
      {close}
    </>
  );
}
