import type { ReactNode } from "react";
import { clip, leafWidth } from "./layout.ts";
import { answerText } from "./snapshot-text.ts";
import { Box, curve, groupStyle, tense, type PartProps } from "./stage-marks.tsx";
import styles from "./stage.module.css";

// The right half of the stage: buffers cross to their groups, merge and finish.

export function Wires({ layout, now }: Omit<PartProps, "groups">): ReactNode {
  const { shuffle, merge } = layout.columns;
  const leafX = merge.x + 4;
  return layout.slots.map(({ group, partition, y, leafY, shuffledAt }) => {
    const path = curve({ x: shuffle.x - 6, y }, { x: leafX, y: leafY });
    const when = tense(shuffledAt, now);
    return (
      <g key={`${partition} ${group}`} style={groupStyle(group)}>
        <path className={styles.wire} data-tense={when} d={path} />
        {when === "present" && (
          <circle className={styles.courier} r={5} style={{ offsetPath: `path("${path}")` }} />
        )}
        <g className={styles.buffer} data-tense={when}>
          <Box x={leafX} y={leafY} width={leafWidth} />
          {when !== "future" && (
            <text x={leafX + leafWidth / 2} y={leafY} textAnchor="middle">
              P{partition + 1}
            </text>
          )}
        </g>
      </g>
    );
  });
}

export function Trees({ layout, groups, now }: PartProps): ReactNode {
  const { merge, finish } = layout.columns;
  const room = finish.width - 12;
  return layout.trees.map(({ group, top, height, joins, root, answer }) => {
    const y = top + height / 2 + 8;
    const when = tense(answer?.at, now);
    const text = answer && when !== "future" ? answerText(answer.result) : "";
    return (
      <g key={group} style={groupStyle(group)}>
        <rect
          className={styles.band}
          x={merge.x}
          y={top}
          width={layout.width - merge.x}
          height={height}
          rx={7}
        />
        {root && (
          <path className={styles.wire} data-tense={when} d={curve(root, { x: finish.x + 4, y })} />
        )}
        {joins.toReversed().map((join) => (
          <g key={join.at}>
            {join.from.map((side, index) => (
              <path
                key={index}
                className={styles.wire}
                data-tense={tense(join.at, now)}
                d={curve(side, join)}
              />
            ))}
            <circle
              className={styles.join}
              data-tense={tense(join.at, now)}
              cx={join.x}
              cy={join.y}
              r={5}
            />
          </g>
        ))}
        <text x={finish.x + 6} y={y - 19} className={styles.key}>
          <title>{groups[group]}</title>
          {clip(groups[group], room)}
        </text>
        <g className={styles.answer} data-tense={when}>
          <title>{text}</title>
          <Box x={finish.x + 4} y={y} width={room + 2} />
          <text x={finish.x + 10} y={y}>
            {clip(text, room - 8)}
          </text>
        </g>
      </g>
    );
  });
}
