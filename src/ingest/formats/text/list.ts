import type { CellFormat, TextLayout } from "../format.ts";
import { accessLog } from "./access-log.ts";
import { boxedTable } from "./boxed-table.ts";
import { gatlingLog } from "./gatling.ts";
import { influxCsv } from "./influx-csv.ts";
import { applicationLoadBalancerLog, classicLoadBalancerLog } from "./load-balancer.ts";
import { logfmt } from "./logfmt.ts";
import { patternLayout } from "./pattern.ts";
import { w3cLog } from "./w3c.ts";

/** A file has the first of these that recognises it. */
export const textLayouts: TextLayout[] = [
  w3cLog,
  influxCsv,
  gatlingLog,
  boxedTable,
  applicationLoadBalancerLog,
  classicLoadBalancerLog,
  accessLog,
  logfmt,
];

/** Text in one of these layouts, or in that of the table's pattern. */
export const linesFormat: CellFormat = {
  readCells(context, sumsOf) {
    const { options, source } = context;
    const layout = options.pattern
      ? patternLayout(options.pattern)
      : textLayouts.find(({ name }) => name === source.layout?.name)!;
    return layout.readCells(context, sumsOf);
  },
};
