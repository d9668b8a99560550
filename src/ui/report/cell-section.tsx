import type { ReactNode } from "react";
import type { Engine } from "../../engine/engine.ts";
import { toFailure } from "../../engine/failure.ts";
import { kindOf, type Cell, type OutputOf } from "../../notebook/cells/kinds.ts";
import type { CellEntry } from "../../notebook/notebook.ts";
import type { RunState } from "../../notebook/run/run-state.ts";
import { Prose } from "../cells/prose.tsx";
import { staticComparison } from "./static-comparison.tsx";
import { resultChart } from "./static-figure.tsx";
import { resultTable, StaticTable } from "./static-table.tsx";

interface Run {
  state: RunState;
  engine: Engine;
}

/** A cell with its code and its output, or with the reason why it has none. */
export async function cellSection({ id, cell }: CellEntry, run: Run): Promise<ReactNode> {
  if (cell.kind === "text") return <Prose key={id} source={cell.source} />;
  const { status, output, failure } = run.state.steps.get(id) ?? {};
  const problem = (message: string): ReactNode => <p className="problem">{message}</p>;
  const body =
    status === "done"
      ? await outputOf(cell, output, run.engine).catch((error: unknown) =>
          problem(toFailure(error).message),
        )
      : problem(failure?.message ?? "This cell had not run when the report was made.");
  return (
    <section key={id} className="cell stack">
      <p className="kind subheading">
        {kindOf(cell).label} {"name" in cell && <code>{cell.name}</code>}
      </p>
      {"source" in cell && <pre>{cell.source}</pre>}
      {body}
    </section>
  );
}

async function outputOf(cell: Cell, output: unknown, engine: Engine): Promise<ReactNode> {
  if (cell.kind === "sql") {
    const { table } = output as OutputOf<"sql">;
    if (!table) return null;
    return (
      <>
        {await resultTable(engine, table, table.name)}
        {cell.chart.show && (await resultChart(engine, table, table.name, cell.chart))}
      </>
    );
  }
  if (cell.kind === "group-by") {
    const grouped = output as OutputOf<"group-by">;
    if (!grouped) return null;
    const { table, title, roles, query } = grouped;
    return (
      <>
        {await resultChart(engine, table, title, cell.chart, roles)}
        {await resultTable(engine, table, title, roles)}
        <details>
          <summary className="note">SQL</summary>
          <pre>{query.sql}</pre>
        </details>
      </>
    );
  }
  if (cell.kind === "compare") {
    const comparison = output as OutputOf<"compare">;
    return comparison && staticComparison(engine, comparison, cell);
  }
  // Any other kind reads as it does on a terminal.
  const { label, print } = kindOf(cell);
  return (await print(output, engine)).map((piece, index) =>
    typeof piece === "string" ? (
      <p key={index} className="printed">
        {piece}
      </p>
    ) : (
      <StaticTable key={index} title={label} {...piece} />
    ),
  );
}
