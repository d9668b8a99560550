import { type ReactNode, useCallback, useMemo } from "react";
import type { GroupByOutput } from "../../notebook/cells/group-by.ts";
import { chartedGroups } from "../../notebook/charts/charted-groups.ts";
import { groupsOrigin } from "../../notebook/charts/rows-behind.ts";
import { explaining } from "../../notebook/explain/follow-ups.ts";
import type { ChartSettings } from "../../results/chart/settings.ts";
import { FigureScope } from "../charts/figure-scope.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { ResultView } from "../results/result-view.tsx";
import { useScratchTable } from "../results/use-scratch-table.ts";
import { useWorkspace } from "../workspace/context.ts";
import { GroupDetail } from "./group-detail.tsx";

interface GroupByResultProps {
  id: string;
  output: NonNullable<GroupByOutput>;
  chart: ChartSettings;
  onChartChange: (chart: ChartSettings) => void;
}

/** A Group by cell's chart and table. Until a zoom's finer buckets are ready, the chart has the cell's own. */
export function GroupByResult({ id, output, chart, onChartChange }: GroupByResultProps): ReactNode {
  const workspace = useWorkspace();
  const wanted = JSON.stringify({ kind: chart.kind, zoom: chart.zoom });
  const { value, pending, failure } = useScratchTable(
    useCallback(
      (name: string) => chartedGroups(workspace.engine, output, JSON.parse(wanted), name),
      [workspace, output, wanted],
    ),
  );
  const groups = (!pending && !failure && value) || output;
  const charted = useMemo(() => {
    const { table, title, roles } = groups;
    return { table, title, roles, origin: groupsOrigin(groups) };
  }, [groups]);
  return (
    <FigureScope text={groups.scope}>
      {failure && <Notice tone="warning">The chart keeps the cell's own buckets. {failure}</Notice>}
      <ResultView
        table={output.table}
        title={output.title}
        roles={output.roles}
        {...{ chart, onChartChange, charted }}
        onExplain={(region) => workspace.insertCell(explaining(output.cell, region), id)}
        groupDetail={
          output.query.sketch &&
          ((row, quantity) => <GroupDetail output={groups} {...{ row, quantity }} />)
        }
      />
      {pending && chart.zoom && <ProgressBar step="Making finer buckets" />}
    </FigureScope>
  );
}
