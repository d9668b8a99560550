import type { ReactNode } from "react";
import { snapshotOf } from "../../aggregate/trace-snapshot.ts";
import type { Recording } from "../../notebook/cells/lifecycle.ts";
import { formatCount } from "../../values/plural.ts";
import styles from "./player.module.css";
import { answerText, centroidsIn } from "./snapshot-text.ts";
import { groupStyle } from "./stage-marks.tsx";

const verdicts = { same: "same", rounding: "same*", tolerated: "close", different: "differs" };

/** Where the fold ends, beside what one pass with no merge gives. */
export function Answers({ recording }: { recording: Recording }): ReactNode {
  const { signature, sample, partitions, trace, onePass } = recording;
  const textOf = (
    { failure, results }: typeof trace | typeof onePass,
    group: number,
    digits = 6,
  ): string => (failure ? "fails" : answerText(snapshotOf(results[group]), digits));
  const { likenesses } = onePass;
  const sketched = trace.steps.some(
    (step) => "after" in step && centroidsIn(step.after).length > 0,
  );
  return (
    <section className={styles.pane}>
      <table className={`${styles.figures} ${styles.answers}`} aria-label="Answers">
        <thead>
          <tr>
            <th>Answers</th>
            <th>in {formatCount(partitions.length, "partition")}</th>
            <th>in one pass</th>
            <td />
          </tr>
        </thead>
        <tbody>
          {sample.groups.map((name, group) => {
            const verdict = likenesses[group];
            const looksSame =
              (verdict === "different" || verdict === "tolerated") &&
              textOf(trace, group) === textOf(onePass, group);
            return (
              <tr key={group}>
                <th scope="row">
                  <span className={styles.group} style={groupStyle(group)}>
                    {name}
                  </span>
                </th>
                {[trace, onePass].map((outcome, side) => (
                  <td key={side} title={textOf(outcome, group, 17)}>
                    {textOf(outcome, group, looksSame ? 12 : 6)}
                  </td>
                ))}
                <td data-likeness={verdict}>{verdict && verdicts[verdict]}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {sample.population > sample.rows.length && <p>{sample.description}</p>}
      {likenesses.includes("rounding") && <p>* But for rounding in the last digits.</p>}
      {likenesses.includes("tolerated") && (
        <p>
          {sketched
            ? "Once a digest’s centroids fuse, its estimates depend a little on the split. They should stay close."
            : "The answers differ, but within the function’s tolerance."}
        </p>
      )}
      {likenesses.includes("different") && (
        <p>
          {signature.ordered && isReordered(recording)
            ? "The function is declared ordered, so another order of rows or merges may change the answer."
            : "The fold changes the answer: look at zero, merge and the encoder."}
        </p>
      )}
    </section>
  );
}

function isReordered({ cell }: Recording): boolean {
  return cell.rowOrder !== "table" || cell.mergeOrder === "reversed";
}
