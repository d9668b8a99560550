import type { Snapshot } from "../../aggregate/trace-snapshot.ts";
import type { Recording } from "../../notebook/cells/lifecycle.ts";
import { mostRows } from "../../notebook/lifecycle/settings.ts";
import { clipToWidth, displayWidth } from "../../values/display-width.ts";
import type { Frame } from "./frames.ts";
import { varyingArguments } from "./narration.ts";
import { argumentsText } from "./snapshot-text.ts";

// Where everything on the stage stands, and the frame at which it happens (`at`; -1 for never).

export interface Point {
  x: number;
  y: number;
}

export interface Span {
  x: number;
  width: number;
}

export interface Band {
  top: number;
  height: number;
}

export interface Chip {
  group: number;
  text: string;
  /** Absent for a row that the table has no room for. */
  inTable?: Point;
  inLane: Point;
  partition: number;
  /** A crowded lane shows its rows a page at a time. */
  page: number;
  at: number;
  /** The height of the buffer that takes it in, unless it is skipped. */
  targetY?: number;
}

/** One partition's buffer for one group, from its zero to its leaf of the merge tree. */
export interface Slot {
  group: number;
  partition: number;
  y: number;
  leafY: number;
  history: { at: number; buffer: Snapshot }[];
  encoded?: { at: number; bytes: number };
  shuffledAt: number;
}

export interface Tree extends Band {
  group: number;
  joins: (Point & { at: number; from: Point[] })[];
  /** Where the last buffer stands. Absent when a failure left the tree unfinished. */
  root?: Point;
  answer?: { at: number; result: Snapshot };
}

export interface Layout {
  width: number;
  height: number;
  columns: Record<"rows" | "buffers" | "encode" | "shuffle" | "merge" | "finish", Span>;
  chipWidth: number;
  /** Of a group's name beside a row in the table. */
  keyWidth: number;
  chips: Chip[];
  lanes: Band[];
  slots: Slot[];
  trees: Tree[];
}

export const lineHeight = 26;
export const boxHeight = 21;
/** Of the stage's monospaced text. */
export const letterWidth = 7.2;
export const leafWidth = 32;
/** The lines of a page of rows, where there are too many to show at once. */
const pageLines = 4;
const laneLabelWidth = 32;
const gap = 6;
const padding = 4;

export function layOut(recording: Recording, frames: Frame[], width: number): Layout {
  const { partitions, sample } = recording;
  const texts = partitions.map((rows) =>
    rows.map(({ args }) => argumentsText(varyingArguments(recording, args), 4) || "row"),
  );
  const chipWidth = widthOf(texts.flat(), 2, 14) + 9;
  const keyWidth = sample.groups.length > 1 ? widthOf(sample.groups, 1, 12) + gap : 0;
  const longestLane = Math.max(1, ...partitions.map(({ length }) => length));
  const columns = columnsOf(width, longestLane, chipWidth + padding);
  const perLine = Math.max(1, Math.floor(columns.rows.width / (chipWidth + padding)));
  const rowCount = partitions.flat().length;
  // Only a counter-example can have so many rows. All at once, they would push its buffers out of view.
  const isCrowded = rowCount > mostRows;
  const perPage = isCrowded ? pageLines * perLine : mostRows;
  /** The last line of a lane with pages says which rows are on show. */
  const linesOf = ({ length }: unknown[]): number =>
    length > perPage ? pageLines + 1 : Math.ceil(length / perLine);

  const slots = slotsOf(frames);
  let top = 0;
  const lanes = partitions.map((rows, partition) => {
    const own = slots.filter((slot) => slot.partition === partition);
    const height = heightOf(Math.max(own.length, linesOf(rows)));
    own.forEach((slot, line) => (slot.y = lineY({ top, height }, line, own.length)));
    top += height + gap;
    return { top: top - height - gap, height };
  });

  const leafCounts = sample.groups.map((_, g) => slots.filter(({ group }) => group === g).length);
  const bands = leafCounts.map((count) => Math.max(heightOf(count), 44));
  const needed = bands.reduce((sum, band) => sum + band + gap, 0);
  const pitch = keyWidth + chipWidth + 28;
  const tableColumns = Math.max(1, Math.floor((width - 24) / pitch));
  const tableRows = isCrowded ? Math.min(rowCount, pageLines * tableColumns) : rowCount;
  const fittingLines = Math.floor((Math.max(top, needed) - gap - 2 * padding) / lineHeight);
  const tableLines = Math.max(
    Math.min(6, tableRows, fittingLines),
    Math.ceil(tableRows / tableColumns),
  );
  const height = Math.max(top, needed, heightOf(tableLines) + gap) - gap;

  top = 0;
  const trees = bands.map((band, group) => {
    const grown = band + (height + gap - needed) / bands.length;
    top += grown + gap;
    return treeOf({ group, top: top - grown - gap, height: grown }, slots, frames, columns.merge);
  });

  const tableLeft = (width - Math.ceil(tableRows / tableLines) * pitch + 28) / 2;
  let index = -1;
  const chips = partitions.flatMap((rows, partition) =>
    rows.map(({ group }, row): Chip => {
      index++;
      const at = frames.findIndex((f) => "row" in f && f.partition === partition && f.row === row);
      const slot = slots.find((s) => s.partition === partition && s.group === group);
      return {
        group,
        text: texts[partition][row],
        inTable:
          index < tableRows
            ? {
                x: tableLeft + keyWidth + Math.floor(index / tableLines) * pitch,
                y: lineY({ top: 0, height }, index % tableLines, tableLines),
              }
            : undefined,
        partition,
        page: Math.floor(row / perPage),
        inLane: {
          x: columns.rows.x + (row % perLine) * (chipWidth + padding),
          y: lineY(lanes[partition], Math.floor((row % perPage) / perLine), linesOf(rows)),
        },
        at,
        targetY: frames[at]?.kind === "reduce" ? slot?.y : undefined,
      };
    }),
  );
  return { width, height, columns, chipWidth, keyWidth, chips, lanes, slots, trees };
}

function widthOf(texts: string[], least: number, most: number): number {
  return Math.min(most, Math.max(least, ...texts.map(displayWidth))) * letterWidth;
}

function heightOf(lines: number): number {
  return Math.max(1, lines) * lineHeight + 2 * padding;
}

/** The middle of one of `count` lines that are centred in a band. */
function lineY({ top, height }: Band, line: number, count: number, pitch = lineHeight): number {
  return top + height / 2 + (line - (count - 1) / 2) * pitch;
}

function columnsOf(width: number, rowCount: number, chipPitch: number): Layout["columns"] {
  const [encode, shuffle, merge, finish] = [58, width * 0.09, width * 0.14, width * 0.15];
  const shared = width - laneLabelWidth - encode - shuffle - merge - finish;
  const fitting = Math.max(1, Math.floor((shared * 0.44) / chipPitch));
  // As few to a line as need no more lines, which leaves the buffers the most room.
  const perLine = Math.ceil(rowCount / Math.ceil(rowCount / fitting));
  const rows = Math.max(perLine * chipPitch + gap, Math.min(60, 2 * chipPitch - 1));
  let x = laneLabelWidth;
  const next = (span: number): Span => ({ x: (x += span) - span, width: span });
  return {
    rows: next(rows),
    buffers: next(shared - rows),
    encode: next(encode),
    shuffle: next(shuffle),
    merge: next(merge),
    finish: next(finish),
  };
}

function slotsOf(frames: Frame[]): Slot[] {
  const slots: Slot[] = [];
  const find = (group: number, partition: number): Slot =>
    slots.find((slot) => slot.group === group && slot.partition === partition)!;
  for (const [at, frame] of frames.entries()) {
    if (frame.kind === "zero" && frame.partition !== null) {
      const { group, partition, after: buffer } = frame;
      slots.push({ group, partition, y: 0, leafY: 0, history: [{ at, buffer }], shuffledAt: -1 });
    } else if (frame.kind === "reduce") {
      find(frame.group, frame.partition).history.push({ at, buffer: frame.after });
    } else if (frame.kind === "encode") {
      find(frame.group, frame.partition).encoded = { at, bytes: frame.bytes };
    } else if (frame.kind === "shuffle") {
      for (const { partition } of frame.arrivals) find(frame.group, partition).shuffledAt = at;
    }
  }
  return slots.sort((a, b) => a.partition - b.partition || a.group - b.group);
}

/** Also gives the group's slots their `leafY`. */
function treeOf(band: Omit<Tree, "joins">, slots: Slot[], frames: Frame[], span: Span): Tree {
  const leaves = slots.filter(({ group }) => group === band.group);
  const pitch = Math.min(3 * lineHeight, (band.height - 2 * padding) / leaves.length);
  const nodes = new Map<string, { level: number; y: number }>();
  leaves.forEach((leaf, line) => {
    leaf.leafY = lineY(band, line, leaves.length, pitch);
    nodes.set(`${leaf.partition}`, { level: 0, y: leaf.leafY });
  });

  const own = [...frames.entries()].filter(([, f]) => "group" in f && f.group === band.group);
  const merges = own.flatMap(([at, frame]) => {
    if (frame.kind !== "merge") return [];
    const sides = [frame.left, frame.right].map(({ partitions }) => nodes.get(`${partitions}`)!);
    const level = Math.max(sides[0].level, sides[1].level) + 1;
    const node = { level, y: (sides[0].y + sides[1].y) / 2 };
    nodes.set(`${[...frame.left.partitions, ...frame.right.partitions]}`, node);
    return [{ at, node, sides }];
  });

  const levels = Math.max(1, ...merges.map(({ node }) => node.level));
  const place = ({ level, y }: { level: number; y: number }): Point => ({
    x: span.x + padding + leafWidth + (level * (span.width - leafWidth - 18)) / levels,
    y,
  });
  const [answer] = own.flatMap(([at, f]) =>
    f.kind === "finish" ? [{ at, result: f.result }] : [],
  );
  const last = [...nodes.values()].at(-1);
  return {
    ...band,
    joins: merges.map(({ at, node, sides }) => ({ ...place(node), at, from: sides.map(place) })),
    root: last && merges.length === leaves.length - 1 ? place(last) : undefined,
    answer,
  };
}

/** Cuts monospaced text to a width. */
export function clip(text: string, width: number): string {
  return clipToWidth(text, Math.floor(width / letterWidth + 0.01));
}
