import { Code, Database, SearchCheck } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { GroupByOutput } from "../../notebook/cells/group-by.ts";
import { newCell } from "../../notebook/cells/kinds.ts";
import { explaining } from "../../notebook/explain/follow-ups.ts";
import type { GroupByCell } from "../../notebook/group-by/settings.ts";
import type { CellViewProps } from "../cells/view-props.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { useRunState, useWorkspace } from "../workspace/context.ts";
import styles from "./group-by.module.css";
import { GroupByForm } from "./group-by-form.tsx";
import { GroupByResult } from "./group-by-result.tsx";

export function GroupByView({
  id,
  cell,
  output,
  onChange,
}: CellViewProps<GroupByCell, GroupByOutput>): ReactNode {
  const workspace = useWorkspace();
  const [showSql, setShowSql] = useState(false);
  const owners = useRunState((state) => state.owners);
  const sql = showSql && output?.query.sqlBeside([...owners.keys()]);
  const becomeSql = (source: string): void =>
    workspace.replaceCell(
      id,
      newCell("sql", { name: cell.name, source, chart: { ...cell.chart, show: true } }),
    );
  return (
    <>
      <div className={styles.form}>
        <GroupByForm cell={cell} onChange={onChange} />
        <Button
          look="quiet"
          icon={Code}
          aria-pressed={showSql}
          disabled={!output}
          onClick={() => setShowSql(!showSql)}
        >
          Show SQL
        </Button>
      </div>
      {sql && (
        <div className={styles.sql}>
          <pre>{sql}</pre>
          <Button icon={Database} onClick={() => becomeSql(sql)}>
            Turn into a SQL cell
          </Button>
        </div>
      )}
      {output?.notices.map((message) => (
        <Notice key={message} tone="info">
          {message}
        </Notice>
      ))}
      {output && (
        <GroupByResult
          {...{ id, output }}
          chart={cell.chart}
          onChartChange={(chart) => onChange({ ...cell, chart })}
        />
      )}
      {output?.query.sketch?.stored === false && output.table.rowCount > 0 && (
        <div className="row">
          <Button icon={SearchCheck} onClick={() => workspace.insertCell(explaining(cell), id)}>
            Explain the highest values
          </Button>
        </div>
      )}
    </>
  );
}
