import type { ReactNode } from "react";
import type { Explanation, Finding } from "../../notebook/explain/explain.ts";
import * as words from "../../notebook/explain/words.ts";
import { describeFilters } from "../../results/filters.ts";
import { formatPercent } from "../../values/format/number.ts";
import styles from "./findings.module.css";

interface FindingListProps {
  explanation: Explanation;
  /** Buttons for a finding. The report has none. */
  actionsOf?: (finding: Finding) => ReactNode;
}

/** An Explain cell's output, on the screen and in the report. */
export function FindingList({ explanation, actionsOf }: FindingListProps): ReactNode {
  const { cell, source, findings } = explanation;
  const verdict = words.verdictInWords(explanation);
  return (
    <div className="stack wrapped">
      <p role="status">
        {words.selectionInWords(explanation)} {describeFilters(cell.filters, source.columns)}{" "}
        {findings.length === 0 && <strong>{verdict}</strong>}
      </p>
      {findings.length > 0 && (
        <ol className={styles.findings} aria-label="Findings">
          {findings.map((finding) => (
            <li key={finding.condition}>
              <div>
                <strong>{words.inWords(finding.filters, source)}</strong>
                <p className="muted">{words.findingInWords(finding, explanation)}</p>
                {actionsOf && <div className={styles.actions}>{actionsOf(finding)}</div>}
              </div>
              <PairedBars shares={words.sharesOf(finding, explanation)} />
            </li>
          ))}
        </ol>
      )}
      <p className="note" hidden={findings.length === 0 && verdict === ""}>
        {[findings.length > 0 ? verdict : "", ...words.omissionsInWords(explanation)].join(" ")}
      </p>
    </div>
  );
}

/** The sentence beside it says the same, so a screen reader skips it. */
function PairedBars({ shares }: { shares: number[] }): ReactNode {
  return (
    <dl className={styles.bars} aria-hidden>
      {shares.map((share, index) => (
        <div key={index}>
          <dt>{index === 0 ? "Selected" : "Others"}</dt>
          <dd>
            <i style={{ width: `${share * 100}%` }} />
          </dd>
          <dd>{formatPercent(share)}</dd>
        </div>
      ))}
    </dl>
  );
}
