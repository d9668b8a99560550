import { quoted, warning } from "../../notices.ts";
import type { JsonLayout } from "./layout.ts";

/**
 * What `aws logs get-query-results` gives, whole or only its `results`: each row is a list of fields
 * and their values.
 */
export const cloudWatchInsights: JsonLayout = {
  name: "cloudwatch",
  noun: "CloudWatch Logs Insights results",
  rowsIn(json) {
    const results = json.find(json.root, "results") ?? json.root;
    if (!["field", "value"].every((key) => json.find(results, "0", "0", key))) return undefined;

    return function* (rows, { notices }) {
      const status = json.textAt(json.find(json.root, "status")) ?? "Complete";
      if (status !== "Complete") {
        notices.push(warning(`The query's status is ${quoted(status)}, so rows may be missing.`));
      }
      for (const row of json.itemsAt(results)) {
        for (const pair of json.itemsAt(row)) {
          const [name = "", value] = ["field", "value"].map((key) =>
            json.textAt(json.find(pair, key)),
          );
          rows.setText(rows.field(name), value);
        }
        yield row;
      }
    };
  },
};
