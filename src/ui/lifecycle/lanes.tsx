import type { CSSProperties, ReactNode } from "react";
import type { TraceRow } from "../../aggregate/trace.ts";
import { displayWidth } from "../../values/display-width.ts";
import { formatBytes } from "../../values/format/units.ts";
import { clip, letterWidth, lineHeight, type Layout } from "./layout.ts";
import { textOf } from "./snapshot-text.ts";
import styles from "./stage.module.css";
import { Box, groupStyle, tense, type PartProps } from "./stage-marks.tsx";

// The left half of the stage: what happens inside each partition.

export function Lanes(props: { layout: Layout; partitions: TraceRow[][] }): ReactNode {
  const { lanes, columns } = props.layout;
  return lanes.map(({ top, height }, partition) => (
    <g key={partition} className={styles.lane}>
      <title>{`Partition ${partition + 1}`}</title>
      <rect y={top} width={columns.shuffle.x} height={height} rx={7} />
      <text x={columns.rows.x / 2} y={top + height / 2} textAnchor="middle">
        P{partition + 1}
      </text>
      {props.partitions[partition].length === 0 && (
        <text x={columns.rows.x} y={top + height / 2} className={styles.remark}>
          no rows
        </text>
      )}
    </g>
  ));
}

export function Chips({ layout, groups, now }: PartProps): ReactNode {
  const { chips, chipWidth, keyWidth, columns } = layout;
  const pages = pagesOnShow(layout, now);
  return chips.map(({ group, text, inTable, inLane, partition, page, at, targetY }, index) => {
    const place = now === 0 ? inTable : page === pages[partition] && inLane;
    if (!place) return null;
    const { x, y } = place;
    const face = (
      <>
        <Box x={0} y={0} width={chipWidth} />
        <text x={chipWidth / 2} textAnchor="middle">
          {clip(text, chipWidth - 8)}
        </text>
      </>
    );
    const flight = { "--to": `${columns.buffers.x + 8 - x}px, ${(targetY ?? 0) - y}px` };
    return (
      <g
        key={index}
        className={styles.chip}
        data-tense={tense(at, now)}
        style={{ ...groupStyle(group), transform: `translate(${x}px, ${y}px)` }}
      >
        <title>{`${groups[group]}: ${text}`}</title>
        {now === 0 && keyWidth > 0 && (
          <text x={-6} textAnchor="end" className={styles.key}>
            {clip(groups[group], keyWidth - 6)}
          </text>
        )}
        {face}
        {at === now && targetY !== undefined && (
          <g className={styles.flight} style={flight as CSSProperties}>
            {face}
          </g>
        )}
      </g>
    );
  });
}

/** Under a lane that has pages: which of its rows are on show. */
export function PageNotes({ layout, now }: Omit<PartProps, "groups">): ReactNode {
  return pagesOnShow(layout, now).map((page, partition) => {
    const own = layout.chips.filter((chip) => chip.partition === partition);
    if (!own.some((chip) => chip.page > 0)) return null;
    const first = own.findIndex((chip) => chip.page === page) + 1;
    const last = own.findLastIndex((chip) => chip.page === page) + 1;
    const y = Math.max(...own.map(({ inLane }) => inLane.y)) + lineHeight;
    return (
      <g key={partition} className={styles.lane}>
        <text x={layout.columns.rows.x} y={y} className={styles.remark}>
          {`rows ${first}–${last} of ${own.length}`}
        </text>
      </g>
    );
  });
}

/** For each lane, the page with the row that it took in last. */
function pagesOnShow({ lanes, chips }: Layout, now: number): number[] {
  return lanes.map(
    (_, lane) =>
      chips.findLast(({ partition, at }) => partition === lane && at >= 0 && at <= now)?.page ?? 0,
  );
}

export function Slots({ layout, groups, now }: PartProps): ReactNode {
  const { buffers, encode } = layout.columns;
  const longest = Math.max(...groups.map(displayWidth)) * letterWidth;
  const nameWidth = groups.length > 1 ? Math.min(longest, buffers.width * 0.25) + 8 : 0;
  const room = buffers.width - nameWidth - 20;
  return layout.slots.map(({ group, partition, y, history, encoded }) => {
    const state = history.findLast(({ at }) => at <= now);
    const text = state && textOf(state.buffer, 4);
    return (
      <g key={`${partition} ${group}`} style={groupStyle(group)}>
        <g className={styles.buffer} data-tense={tense(state?.at, now)}>
          <Box x={buffers.x} y={y} width={buffers.width - 6} />
          {text && (
            <>
              <title>{`${groups[group]}: ${text}`}</title>
              <text x={buffers.x + 7} y={y} className={styles.key}>
                {nameWidth > 0 && clip(groups[group], nameWidth - 8)}
              </text>
              <text x={buffers.x + 7 + nameWidth} y={y}>
                {clip(displayWidth(text) * letterWidth > room ? withoutNames(text) : text, room)}
              </text>
            </>
          )}
        </g>
        <g className={styles.packet} data-tense={tense(encoded?.at, now)}>
          <Box x={encode.x} y={y} width={encode.width - 6} />
          {encoded && encoded.at <= now && (
            <text x={encode.x + encode.width / 2 - 3} y={y} textAnchor="middle">
              {formatBytes(encoded.bytes)}
            </text>
          )}
        </g>
      </g>
    );
  });
}

/** Where room is short, values matter more than their fields' names, which the step shows too. */
function withoutNames(text: string): string {
  return text.replace(/("(?:[^"\\]|\\.)*")|(?<=[{ ])[\p{L}_][\p{L}\p{N}_]*: /gu, "$1");
}
