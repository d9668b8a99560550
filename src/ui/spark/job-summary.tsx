import type { ReactNode } from "react";
import { buildCommand, inputWarnings, submitCommand } from "../../spark/instructions.ts";
import type { SparkJob } from "../../spark/job.ts";
import { Notice } from "../controls/notice.tsx";
import styles from "./job-summary.module.css";

/** What goes to Spark, what does not and why, and how to run it. */
export function JobSummary({ job }: { job: SparkJob }): ReactNode {
  const { definitions, functions, leftOut } = job;
  return (
    <div className={styles.summary}>
      <p>The job is a PySpark script with your functions. It holds none of your data.</p>
      {definitions.length === 0 && (
        <Notice tone="warning">
          No SQL or Group by cell goes to Spark, so the job would write nothing.
        </Notice>
      )}
      <Names title="Results" names={definitions.map(({ name }) => name)} />
      <Names title="Functions" names={functions.map(({ name }) => name)} />
      {leftOut.length > 0 && (
        <section aria-label="Left out">
          <h3 className="subheading">Left out</h3>
          <ul className={styles.reasons}>
            {leftOut.map(({ name, reason }, index) => (
              <li key={index}>
                <strong>{name}</strong>: {reason}
              </li>
            ))}
          </ul>
        </section>
      )}
      {inputWarnings(job).map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      <section aria-label="Commands">
        <h3 className="subheading">Unzip it, build the JAR once, and run it with your own paths</h3>
        <pre tabIndex={0}>{`${buildCommand}\n${submitCommand(job)}`}</pre>
      </section>
    </div>
  );
}

function Names({ title, names }: { title: string; names: string[] }): ReactNode {
  if (names.length === 0) return null;
  return (
    <section aria-label={title}>
      <h3 className="subheading">{title}</h3>
      <ul className={styles.names}>
        {names.map((name) => (
          <li key={name}>{name}</li>
        ))}
      </ul>
    </section>
  );
}
