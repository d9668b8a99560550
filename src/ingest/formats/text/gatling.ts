import { formatCount } from "../../../values/plural.ts";
import { isoTime } from "../../lines/log-times.ts";
import { mostLines, readLines } from "../../lines/read-lines.ts";
import { info } from "../../notices.ts";
import type { TextLayout } from "../format.ts";

/** Up to Gatling 2.1, a scenario and a user come before the kind of record. */
const record = /^(?:([^\t]*)\t[^\t]*\t)??(RUN|USER|REQUEST|GROUP|ERROR|ASSERTION)\t/;
/** Versions differ in what comes before the groups, and in how many times they give. */
const request =
  /REQUEST\t(?:(?:([^\t]*)\t)?\d+\t)??([^\t]*)\t([^\t]*)\t(\d{13})(?:\t\d{13})*\t(\d{13})\t(OK|KO)(?:\t([^\t]*)|$)/;

/** The text form of Gatling's `simulation.log`, as one row for each request. */
export const gatlingLog: TextLayout = {
  name: "gatling",
  noun: "a Gatling log",
  recognizes: (lines) =>
    record.test(lines[0]) &&
    mostLines(lines, (line) => record.test(line)) &&
    lines.some((line) => /\t\d{13}\b/.test(line)),
  readCells: (context) =>
    readLines(context, (rows) => {
      const [time, group, name] = ["time", "group", "name"].map((column) => rows.field(column));
      const responseTime = rows.field("response_time", { unit: "ms" });
      const [status, message] = ["status", "message"].map((column) => rows.field(column));
      let others = 0;
      return {
        read(line) {
          const text = line.text();
          const [, firstField, kind] = record.exec(text) ?? [];
          if (kind && kind !== "REQUEST") {
            others++;
            return "directive";
          }
          const match = kind && request.exec(text);
          if (!match) return "misfit";
          const [, scenario = firstField, groups, label, start, end, outcome, words] = match;
          rows.setText(time, isoTime(Number(start)));
          rows.setText(group, groups);
          rows.setText(name, label);
          rows.setText(responseTime, String(Number(end) - Number(start)));
          rows.setText(status, outcome);
          rows.setText(message, words?.trim());
          if (scenario) rows.setText(rows.field("scenario"), scenario);
          return "row";
        },
        report() {
          if (others === 0) return;
          context.leftOut += others;
          const lines = formatCount(others, "line");
          context.notices.push(
            info(
              `Each request is a row. That leaves out ${lines} about the run, its users and groups.`,
            ),
          );
        },
      };
    }),
};
