import { Database } from "lucide-react";
import { type ReactNode, useCallback, useContext } from "react";
import { newCell } from "../../../notebook/cells/kinds.ts";
import { type RowsBehind, storeRows } from "../../../notebook/charts/rows-behind.ts";
import { formatNumber } from "../../../values/format/number.ts";
import { formatCount } from "../../../values/plural.ts";
import type { TableInfo } from "../../../values/rows.ts";
import { CellIdContext } from "../../cells/on-screen.ts";
import { Button } from "../../controls/button.tsx";
import { Notice } from "../../controls/notice.tsx";
import { ProgressBar } from "../../controls/progress-bar.tsx";
import { useWorkspace, useWorkspaceState } from "../../workspace/context.ts";
import { ResultTable } from "../table/result-table.tsx";
import { useScratchTable } from "../use-scratch-table.ts";

const ignore = (): void => {};

/** The first rows behind a chart's selection. A SQL cell of them all is one click away. */
export function SelectedRows({ source, rows }: { source: TableInfo; rows: RowsBehind }): ReactNode {
  const { sql, order } = rows;
  const workspace = useWorkspace();
  const cellId = useContext(CellIdContext);
  const zone = useWorkspaceState((state) => state.notebook.zone);
  const { value, pending, failure } = useScratchTable(
    useCallback(
      async (name: string) => ({
        source,
        ...(await storeRows(workspace.engine, name, { sql, order }, zone)),
      }),
      [workspace, source, sql, order, zone],
    ),
  );
  if (failure) return <Notice tone="warning">The rows cannot be read. {failure}</Notice>;
  if (!value || pending) return <ProgressBar step="Finding the rows" />;

  const { table, total } = value;
  const asCell = (
    <Button
      look="quiet"
      icon={Database}
      onClick={() => workspace.insertCell(newCell("sql", { source: sql + order }), cellId)}
    >
      Open as a SQL cell
    </Button>
  );
  return (
    // Its sort and search are not those of the cell's own table, which a report repeats.
    <CellIdContext value={table.name}>
      {table.rowCount < total && (
        <p className="note">
          These are the {order ? "highest" : "first"} {formatNumber(table.rowCount)} of{" "}
          {formatCount(total, "row")}. Open them as a SQL cell to search or export them all.
        </p>
      )}
      <ResultTable
        table={table}
        title={`Rows of ${source.name}`}
        actions={asCell}
        onFiltered={ignore}
      />
    </CellIdContext>
  );
}
