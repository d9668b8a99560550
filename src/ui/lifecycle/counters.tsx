import type { ReactNode } from "react";
import type { Recording } from "../../notebook/cells/lifecycle.ts";
import { formatBytes } from "../../values/format/units.ts";
import { formatCount } from "../../values/plural.ts";
import type { Frame } from "./frames.ts";
import { phaseName, varyingArguments } from "./narration.ts";
import styles from "./player.module.css";
import { countedCalls, rawBytes, tally } from "./tally.ts";

interface CountersProps {
  recording: Recording;
  frames: Frame[];
  now: number;
}

export function Counters({ recording, frames, now }: CountersProps): ReactNode {
  const { sample, signature } = recording;
  const [soFar, total] = [tally(frames.slice(0, now + 1)), tally(frames)];
  const { length } = sample.rows;
  const raw = rawBytes(sample.rows.map(({ args }) => varyingArguments(recording, args)));
  return (
    <section className={styles.pane}>
      <table className={styles.figures} aria-label="Counters">
        <thead>
          <tr>
            <th>Calls</th>
            {countedCalls.map((call) => (
              <th key={call}>{phaseName(call, signature.form)}</th>
            ))}
            <th>shuffled</th>
          </tr>
        </thead>
        <tbody>
          {Object.entries({ "so far": soFar, "in all": total }).map(
            ([label, { calls, shuffledBytes }]) => (
              <tr key={label}>
                <th scope="row">{label}</th>
                {countedCalls.map((call) => (
                  <td key={call}>{calls[call]}</td>
                ))}
                <td>{formatBytes(shuffledBytes)}</td>
              </tr>
            ),
          )}
        </tbody>
      </table>
      <p>
        Shipping the {formatCount(length, "row")} instead would take {formatBytes(raw)}
        {sample.population > length && length > 0
          ? `, and all ${formatCount(sample.population, "row")} about ${formatBytes((raw / length) * sample.population)}.`
          : "."}
        {total.shuffledBytes > raw &&
          " Buffers pay off once each stands for many rows, and stays small."}
      </p>
    </section>
  );
}
