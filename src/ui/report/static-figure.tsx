import type { ReactNode } from "react";
import type { Engine } from "../../engine/engine.ts";
import { loadChart } from "../../results/chart/plan.ts";
import type { ChartSettings } from "../../results/chart/settings.ts";
import type { Figure } from "../../results/figure/figure.ts";
import type { Roles } from "../../results/roles.ts";
import type { TableInfo } from "../../values/rows.ts";
import { Drawing, Legend } from "../charts/drawing.tsx";

/** What a report's figures are made for. On a narrower page they shrink. */
export const reportWidth = 880;

export function StaticFigure({ figure }: { figure: Figure }): ReactNode {
  const { title, legend, note, width, height } = figure;
  return (
    <figure>
      <figcaption>{title}</figcaption>
      <Legend items={legend} />
      {height > 0 && (
        <svg className="plot" role="img" aria-label={title} viewBox={`0 0 ${width} ${height}`}>
          <Drawing figure={figure} />
        </svg>
      )}
      <p className="note">{note}</p>
    </figure>
  );
}

/** A result's chart as the cell shows it, or nothing if there is nothing to draw. */
export async function resultChart(
  engine: Engine,
  table: TableInfo,
  title: string,
  settings: ChartSettings,
  roles?: Roles,
): Promise<ReactNode> {
  const chart = table.rowCount > 0 && (await loadChart({ engine, table, settings, roles }));
  if (!chart) return null;
  const view = { title, width: reportWidth, log: settings.log };
  return <StaticFigure figure={chart.plan.kind.figure(chart.data, view)} />;
}
