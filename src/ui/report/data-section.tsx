import type { ReactNode } from "react";
import type { Loaded } from "../../engine/engine.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import type { StepState } from "../../notebook/run/run-state.ts";
import { formatCount } from "../../values/plural.ts";
import { Problem, Warning } from "./remarks.tsx";

interface DataSectionProps {
  source: DataSource;
  step?: StepState;
}

/** A table's files, with all that was noticed when they were read. */
export function DataSection({ source, step }: DataSectionProps): ReactNode {
  const { table, files } = source;
  const report = step?.status === "done" ? (step.output as Loaded).report : undefined;
  const leftOut = report?.leftOut ? `, ${formatCount(report.leftOut, "row")} left out` : "";
  return (
    <section className="source stack" aria-label={`Table ${table}`}>
      <p className="note">
        Data: {table} ({files.join(", ")};{" "}
        {report ? formatCount(report.rowCount, "row") : "not loaded"}
        {leftOut})
      </p>
      {step?.failure && <Problem>{step.failure.message}</Problem>}
      {step?.status === "stopped" && <Warning>Reading {table} was stopped.</Warning>}
      {report?.notices.map(({ level, message }, index) => (
        <p key={index} className={level === "warning" ? "warning" : "note"}>
          {table}: {message}
        </p>
      ))}
    </section>
  );
}
