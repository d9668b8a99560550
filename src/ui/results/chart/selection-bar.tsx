import { Rows3, SearchCheck, X, ZoomIn, ZoomOut } from "lucide-react";
import type { MouseEvent, ReactNode } from "react";
import { type Origin, rowsBehind } from "../../../notebook/charts/rows-behind.ts";
import type { LoadedChart } from "../../../results/chart/plan.ts";
import type { Filter } from "../../../results/filters.ts";
import { isTemporal } from "../../../values/columns.ts";
import { Button, IconButton } from "../../controls/button.tsx";
import styles from "./result-chart.module.css";
import { SelectedRows } from "./selected-rows.tsx";
import type { Exploration } from "./use-exploring.ts";

interface SelectionBarProps {
  chart: LoadedChart;
  origin: Origin;
  exploration: Exploration;
  onExplain: (region: Filter[], value: string) => void;
}

/** Under a chart: what is selected or zoomed in on, what can be done with it, and its rows. */
export function SelectionBar({
  chart,
  origin,
  exploration,
  onExplain,
}: SelectionBarProps): ReactNode {
  const { selection, zoomed, showsRows, setShowsRows, zoomIn, onZoomOut, onClear } = exploration;
  // A selection of values alone lies within the times that are zoomed in on.
  const subject = (selection ?? zoomed) && {
    ...selection,
    ...(selection?.from === undefined && zoomed),
  };
  const rows = subject && rowsBehind(origin, chart.data, subject);
  // These buttons go away when pressed, so the keyboard returns to the chart.
  const leaving =
    (act: () => void) =>
    ({ currentTarget }: MouseEvent) => {
      const frame = currentTarget.closest("[role=group]")?.parentElement;
      frame?.querySelector<SVGElement>("[role=application]")?.focus();
      act();
    };
  return (
    <div className="stack" role="group" aria-label="Selection">
      <div className={styles.bar}>
        <span className={rows ? styles.words : styles.hint} aria-live="polite">
          {rows?.words ?? hintFor(chart, exploration.picks)}
        </span>
        {rows?.region && (
          <Button
            icon={SearchCheck}
            title="Adds a cell that ranks what sets these rows apart"
            onClick={() => onExplain(rows.region!, origin.value!.name)}
          >
            Explain
          </Button>
        )}
        {rows && (
          <Button icon={Rows3} aria-pressed={showsRows} onClick={() => setShowsRows(!showsRows)}>
            Show rows
          </Button>
        )}
        {selection?.from !== undefined && (
          <Button icon={ZoomIn} onClick={leaving(() => zoomIn(selection))}>
            Zoom in
          </Button>
        )}
        {onZoomOut && (
          <Button icon={ZoomOut} onClick={leaving(onZoomOut)}>
            Zoom out
          </Button>
        )}
        {onClear && <IconButton icon={X} label="Clear the selection" onClick={leaving(onClear)} />}
      </div>
      {rows && showsRows && <SelectedRows source={origin.table} rows={rows} />}
    </div>
  );
}

function hintFor({ plan: { kind }, data }: LoadedChart, picks: boolean): string {
  const hasTimeAxis = kind.controls.includes("markers") && isTemporal(data.keys[0]);
  const drag = kind.drawsDistribution
    ? "Drag sideways to zoom in, or around some cells to explain them"
    : "Drag across some times to zoom in and explain them";
  const click = picks ? "" : "Click a mark to see its rows.";
  return hasTimeAxis ? `${drag} (or Shift and arrows, then Enter). ${click}` : click;
}
