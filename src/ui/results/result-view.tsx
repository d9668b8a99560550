import { ChartNoAxesColumn, X } from "lucide-react";
import { Suspense, useCallback, useEffect, useRef, useState, type ReactNode } from "react";
import type { ChartSettings } from "../../results/chart/settings.ts";
import type { Filter } from "../../results/filters.ts";
import { groupName } from "../../results/group-name.ts";
import { type Roles } from "../../results/roles.ts";
import type { TableInfo, Value } from "../../values/rows.ts";
import { Button, IconButton } from "../controls/button.tsx";
import { lazyExport } from "../lazy-export.ts";
import type { Charted } from "./chart/result-chart.tsx";
import styles from "./result-view.module.css";
import { ResultTable } from "./table/result-table.tsx";
import { usePickedGroup } from "./use-picked-group.ts";

const ResultChart = lazyExport(() => import("./chart/result-chart.tsx"), "ResultChart");

interface ResultViewProps {
  /** The rows stay in DuckDB. A new object means new rows. */
  table: TableInfo;
  /** Names the table, the chart and their files. */
  title: string;
  chart: ChartSettings;
  onChartChange: (chart: ChartSettings) => void;
  onExplain: (region: Filter[], value: string) => void;
  /** A Group by cell's chart may be of other groups than its table, as when it is zoomed in. */
  charted?: Charted;
  /** With these the chart is always shown, and a group can be picked. */
  roles?: Roles;
  /** `quantity` is what the group's digest holds. */
  groupDetail?: (row: Record<string, Value>, quantity: string) => ReactNode;
}

/** A cell's result as a chart and a table. */
export function ResultView({ roles, ...props }: ResultViewProps): ReactNode {
  return roles ? <GroupsResult roles={roles} {...props} /> : <QueryResult {...props} />;
}

function QueryResult({
  table,
  title,
  chart,
  onChartChange,
  onExplain,
}: ResultViewProps): ReactNode {
  const [filtered, setFiltered] = useState(false);
  const toggle = (
    <Button
      look="quiet"
      icon={ChartNoAxesColumn}
      aria-pressed={chart.show}
      onClick={() => onChartChange({ ...chart, show: !chart.show })}
    >
      Chart
    </Button>
  );
  return (
    <div className={styles.result}>
      <ResultTable table={table} title={title} actions={toggle} onFiltered={setFiltered} />
      {chart.show && (
        <Suspense>
          <ResultChart
            tableIsFiltered={filtered}
            table={table}
            title={title}
            settings={chart}
            onChange={onChartChange}
            onExplain={onExplain}
          />
        </Suspense>
      )}
    </div>
  );
}

function GroupsResult(props: ResultViewProps & { roles: Roles }): ReactNode {
  const { table, title, chart, onChartChange, onExplain, roles, groupDetail } = props;
  const shared = { table, title, roles };
  const charted = { ...shared, ...props.charted };
  const { id, row, onPick, onClear } = usePickedGroup(charted.table, charted.roles.keys);
  const [filtered, setFiltered] = useState(false);
  const heading = useRef<HTMLDivElement>(null);
  const wantsView = useRef(false);
  const pickInTable = useCallback(
    (picked: number) => {
      wantsView.current = true;
      onPick(picked);
    },
    [onPick],
  );
  // The group opens above the table, which may well be off the screen.
  useEffect(() => {
    if (wantsView.current) heading.current?.scrollIntoView({ block: "center" });
    wantsView.current = false;
  }, [row]);

  const keys = charted.table.columns.filter(({ name }) => charted.roles.keys.includes(name));
  const digest = table.columns.find(({ name }) => name === roles.sketch);
  const keyValues = row && keys.map(({ name }) => row[name]);
  return (
    <div className={styles.result}>
      <Suspense>
        <ResultChart
          {...charted}
          onExplain={onExplain}
          tableIsFiltered={filtered}
          picking={groupDetail && { id, onPick }}
          settings={chart}
          onChange={onChartChange}
        />
      </Suspense>
      {groupDetail && table.rowCount > 0 && (
        <div className={row ? styles.picked : undefined}>
          {keys.length > 0 && (
            <div className={styles.pick} ref={heading}>
              <span role="status">
                {keyValues ? (
                  <strong>{groupName(keys, keyValues)}</strong>
                ) : (
                  "Pick a group in the chart or the table to look inside it."
                )}
              </span>
              {row && <IconButton icon={X} label="Close the group" onClick={onClear} />}
            </div>
          )}
          {row && groupDetail(row, digest?.quantity ?? roles.measure)}
        </div>
      )}
      <ResultTable
        {...shared}
        onFiltered={setFiltered}
        picking={groupDetail && charted.table === table ? { id, onPick: pickInTable } : undefined}
      />
    </div>
  );
}
