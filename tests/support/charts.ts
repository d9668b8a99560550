import type { Engine } from "../../src/engine/engine.ts";
import { groupByKind } from "../../src/notebook/cells/group-by.ts";
import { newCell } from "../../src/notebook/cells/kinds.ts";
import { chartedGroups } from "../../src/notebook/charts/charted-groups.ts";
import { groupsOrigin, resultOrigin, rowsBehind } from "../../src/notebook/charts/rows-behind.ts";
import { chartFigure, loadChart } from "../../src/results/chart/plan.ts";
import { chartSettingsSchema } from "../../src/results/chart/settings.ts";
import { withZone } from "../../src/values/column-zone.ts";

/** Charts of a query's rows, or of a Group by cell of them, as the app makes them. */
export function chartMaker(engine: Engine) {
  async function draw({ table, title, roles }, settings, originOf) {
    const chart = (await loadChart({ engine, table, settings, roles }))!;
    const figure = chartFigure(chart, { ...settings, title, width: 880 }, roles);
    const behind = (selection) => rowsBehind(originOf(chart), chart.data, selection);
    return {
      ...{ figure, behind, data: chart.data },
      legend: figure.legend.map(({ label }) => label),
      texts: figure.marks.flatMap((mark) => (mark.shape === "text" ? mark.text : [])),
      /** How many points each unbroken stretch of a solid line has. */
      runs: figure.marks.flatMap((mark) =>
        mark.shape === "lines" && mark.strokeWidth === 1.75
          ? mark.runs.map((run) => run.length)
          : [],
      ),
      countBehind: async (selection) =>
        (await engine.query(`SELECT count(*) FROM (${behind(selection).sql})`)).rows[0][0],
    };
  }
  const store = async (sql: string, zone: string) =>
    withZone((await engine.store("log", sql))!, zone);
  return {
    async ofRows(sql: string, choices = {}, zone = "UTC") {
      const table = await store(sql, zone);
      const result = { table, title: "log", roles: undefined };
      return draw(result, chartSettingsSchema.parse(choices), (chart) =>
        resultOrigin(table, chart),
      );
    },
    async ofGroups(sql: string, settings: object, zone = "UTC") {
      const cell = newCell("group-by", { table: "log", value: "ms", ...settings });
      const tables = [await store(sql, zone)];
      const context = { engine, tables, ownNames: [], options: { partitions: 2, zone } };
      const output = (await groupByKind.run(cell, context as never))!;
      const groups = (await chartedGroups(engine, output, cell.chart, "charted")) ?? output;
      return draw(groups, cell.chart, () => groupsOrigin(groups));
    },
  };
}
