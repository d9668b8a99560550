import { z } from "zod";
import { chartSettingsSchema } from "../../results/chart/settings.ts";
import { references } from "../../syntax/references.ts";
import { withZone } from "../../values/column-zone.ts";
import type { TableInfo } from "../../values/rows.ts";
import type { CellKind } from "../cell-kind.ts";
import { printTable } from "../print-table.ts";

const sqlSchema = z.strictObject({
  kind: z.literal("sql"),
  /** Other cells query the result by this name. */
  name: z.string().min(1).default("query"),
  source: z.string().default(""),
  chart: chartSettingsSchema.prefault({}),
});

export type SqlCell = z.infer<typeof sqlSchema>;

export interface SqlOutput {
  /** Null when the last statement gives no rows. */
  table: TableInfo | null;
  notices?: string[];
}

export const sqlKind: CellKind<SqlCell, SqlOutput> = {
  label: "SQL",
  schema: sqlSchema,
  language: "sql",
  displayOnly: ["chart"],
  links: ({ name, source }) => ({ result: name, ...references(source) }),
  async run({ name, source }, { engine, options }) {
    if (source.trim() === "") return { table: null };
    const notices: string[] = [];
    const onNotice = (message: string) => notices.push(message);
    const stored = await engine.store(name, source, { ...options, onNotice });
    const table = stored && withZone(stored, options.zone);
    return notices.length > 0 ? { table, notices } : { table };
  },
  notices: ({ notices = [] }) => notices,
  sqlOf: ({ source }) => source,
  print: ({ table }, engine) => printTable(table, engine),
};
