import { Suspense, useMemo, type ReactNode } from "react";
import { newCell } from "../../notebook/cells/kinds.ts";
import type { SqlCell, SqlOutput } from "../../notebook/cells/sql.ts";
import { Notice } from "../controls/notice.tsx";
import { CodeEditor } from "../editor/code-editor.tsx";
import { lazyExport } from "../lazy-export.ts";
import { useSignatures, useTables, useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import type { CellViewProps } from "./view-props.ts";

const ResultView = lazyExport(() => import("../results/result-view.tsx"), "ResultView");

export function SqlView(props: CellViewProps<SqlCell, SqlOutput>): ReactNode {
  const { id, cell, output, failure, onChange, onType } = props;
  const workspace = useWorkspace();
  const tables = useTables();
  const signatures = useSignatures();
  // The failure's place is in the text that ran, not in what has been typed since.
  const edited = useWorkspaceState((state) => state.drafts.has(id));
  const problem = useMemo(
    () =>
      failure?.sql && !edited
        ? { from: failure.sql.start, to: failure.sql.end, message: failure.message }
        : undefined,
    [failure, edited],
  );
  return (
    <>
      <CodeEditor
        language="sql"
        label="SQL"
        placeholder={`SELECT * FROM ${tables[0]?.name ?? "range(10)"}   -- Shift+Enter runs it`}
        value={cell.source}
        tables={tables}
        signatures={signatures}
        problem={problem}
        onChange={onType}
      />
      {output?.notices?.map((message) => (
        <Notice key={message} tone="info">
          {message}
        </Notice>
      ))}
      {output?.table && (
        <Suspense>
          <ResultView
            table={output.table}
            title={output.table.name}
            chart={cell.chart}
            onChartChange={(chart) => onChange({ ...cell, chart })}
            onExplain={(region, value) =>
              workspace.insertCell(newCell("explain", { table: cell.name, value, region }), id)
            }
          />
        </Suspense>
      )}
    </>
  );
}
