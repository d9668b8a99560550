import { memo, type ReactNode } from "react";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import { type ErrorRow, mean, summarize } from "../../notebook/compare/errors.ts";
import { errorText, methodMark } from "../../notebook/compare/figures.ts";
import { scopeOf } from "../../notebook/compare/words.ts";
import { formatBytes, formatDuration } from "../../values/format/units.ts";
import { Swatch } from "../charts/drawing.tsx";
import styles from "./compare.module.css";

const headings = [
  "Worst value error",
  "Worst rank error",
  "Mean rank error",
  "Size per group",
  "Time",
];

interface MethodsTableProps {
  comparison: Comparison;
  rows: ErrorRow[];
}

/** Each method in one line: how wrong, how large and how slow. */
export const MethodsTable = memo(function MethodsTable(props: MethodsTableProps): ReactNode {
  const { comparison, rows } = props;
  const { exact } = comparison;
  return (
    <div>
      <p className="note" role="status">
        {scopeOf(comparison)}
      </p>
      <div className={styles.table} role="group" aria-label="Summary" tabIndex={0}>
        <table aria-label="Methods">
          <thead>
            <tr>
              <th>Method</th>
              {headings.map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {summarize(comparison, rows).map(({ method, errors, bytes }, index) => (
              <tr key={index}>
                <th scope="row">
                  <Swatch {...methodMark(index)} />
                  {method.label} <small>{method.remark}</small>
                </th>
                {method.answers && errors ? (
                  <>
                    <td>{errorText(errors.worstValue)}</td>
                    <td>{errorText(errors.worstRank)}</td>
                    <td>{errorText(errors.meanRank)}</td>
                    <td>{bytes === undefined ? "–" : formatBytes(bytes)}</td>
                    <td>{formatDuration(method.answers.milliseconds)}</td>
                  </>
                ) : (
                  <td colSpan={headings.length} className={styles.failure}>
                    {method.failure ?? "It gave NULL for every group."}
                  </td>
                )}
              </tr>
            ))}
            <tr>
              <th scope="row">
                <Swatch shape="line" color="none" />
                Exact <small>every value is kept and sorted</small>
              </th>
              <td>0</td>
              <td>0</td>
              <td>0</td>
              <td>{formatBytes(mean(exact.byGroup.map(({ bytes }) => bytes!)))}</td>
              <td>{formatDuration(exact.milliseconds)}</td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  );
});
