import { formatCount } from "../../../values/plural.ts";
import { isoTime } from "../../lines/log-times.ts";
import { quoted, warning } from "../../notices.ts";
import type { JsonLayout } from "./layout.ts";

/** The answer to a range or an instant query, as a row for each sample with its series' labels. */
export const prometheus: JsonLayout = {
  name: "prometheus",
  noun: "a Prometheus answer",
  rowsIn(json) {
    const data = json.find(json.root, "data") ?? json.root;
    const type = json.textAt(json.find(data, "resultType"));
    const result = json.find(data, "result");
    if (!result || !["matrix", "vector", "scalar"].includes(type ?? "")) return undefined;

    return function* (rows, context) {
      for (const place of json.itemsAt(json.find(json.root, "warnings"))) {
        context.notices.push(warning(`Prometheus warned: ${quoted(json.textAt(place) ?? "")}.`));
      }
      const time = rows.addField("time");
      const value = rows.addField("value", { type: "number" });
      let histograms = 0;
      for (const series of type === "scalar" ? [result] : json.itemsAt(result)) {
        const parts = json.partsAt(series);
        const [metric, single] = [
          parts.get("metric"),
          type === "scalar" ? series : parts.get("value"),
        ];
        // A label is a name, even where it looks like a number: version 1.10 is not 1.1.
        const labels = [...(metric ? json.partsAt(metric) : [])].map(([name, place]) => ({
          field: rows.field(name, { type: "text" }),
          text: json.textAt(place),
        }));
        histograms += json.itemsAt(parts.get("histograms")).length + Number(parts.has("histogram"));
        for (const sample of single ? [single] : json.itemsAt(parts.get("values"))) {
          const [seconds, number] = json.itemsAt(sample).map((place) => json.textAt(place));
          rows.setText(time, isoTime(1000 * Number(seconds)));
          rows.setText(value, number);
          for (const { field, text } of labels) rows.setText(field, text);
          yield sample;
        }
      }
      if (histograms === 0) return;
      context.leftOut += histograms;
      const samples = formatCount(
        histograms,
        "sample is a native histogram and was",
        "samples are native histograms and were",
      );
      context.notices.push(warning(`${samples} left out. Query them with histogram_quantile.`));
    };
  },
};
