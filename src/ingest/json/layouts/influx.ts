import { quoted, warning } from "../../notices.ts";
import type { JsonLayout } from "./layout.ts";

/** The answer to an InfluxQL query. All its series are one table, with a column for each tag. */
export const influxJson: JsonLayout = {
  name: "influx",
  noun: "an InfluxDB answer",
  rowsIn(json) {
    const results = json.find(json.root, "results");
    if (!json.find(results, "0", "statement_id") && !json.find(results, "0", "series"))
      return undefined;
    const statements = json.itemsAt(results);
    const all = statements.flatMap((statement) => json.itemsAt(json.find(statement, "series")));
    if (!json.find(all[0], "columns")) return undefined;

    return function* (rows, { notices }) {
      for (const statement of statements) {
        const error = json.textAt(json.find(statement, "error"));
        if (error) notices.push(warning(`A statement failed, and gave no rows: ${quoted(error)}.`));
      }
      const measurement = rows.addField("measurement");
      const tagFields = new Map<string, number>();
      for (const series of all) {
        const parts = json.partsAt(series);
        const name = json.textAt(parts.get("name"));
        const tags = [...(parts.has("tags") ? json.partsAt(parts.get("tags")!) : [])].map(
          ([tag, place]) => {
            if (!tagFields.has(tag)) tagFields.set(tag, rows.addField(tag, { type: "text" }));
            return { field: tagFields.get(tag)!, text: json.textAt(place) };
          },
        );
        const fields = json
          .itemsAt(parts.get("columns"))
          .map((column) => rows.field(json.textAt(column) ?? ""));
        for (const row of json.itemsAt(parts.get("values"))) {
          rows.setText(measurement, name);
          for (const { field, text } of tags) rows.setText(field, text);
          for (const [at, cell] of json.itemsAt(row).entries()) {
            rows.setText((fields[at] ??= rows.addField("")), json.textAt(cell));
          }
          yield row;
        }
      }
    };
  },
};
