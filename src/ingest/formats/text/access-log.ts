import { inferFormat, isAccessLine } from "../../lines/infer-format.ts";
import { parseLogFormat } from "../../lines/log-format.ts";
import { mostLines, readLines, startsWithHeader } from "../../lines/read-lines.ts";
import { TemplateParser } from "../../lines/template-parser.ts";
import { warning } from "../../notices.ts";
import type { ImportNotice } from "../../request.ts";
import type { TextLayout } from "../format.ts";

/**
 * The common and combined formats of Apache and nginx, and the many that add fields to them. The
 * server's `log_format` is worked out from the first lines, and then read as a pasted one is.
 */
export const accessLog: TextLayout = {
  name: "access-log",
  noun: "an access log",
  mayReadPlainly: true,
  recognizes: (lines) => !startsWithHeader(lines) && mostLines(lines, isAccessLine),
  readCells: (context) =>
    readLines(context, (rows, sample) => {
      const { format, required, guessesUnit } = inferFormat(sample);
      if (guessesUnit) context.notices.push(unitNotice(format));
      return new TemplateParser({ ...parseLogFormat(format)!, required }, rows, context);
    }),
};

function unitNotice(format: string): ImportNotice {
  const offer = (label: string, variable: string) => ({
    label,
    options: { pattern: format.replace("request_time_us", variable) },
  });
  return warning(
    'A whole number in each line was read as "request_time" in microseconds, as Apache\'s %D ' +
      "writes it. The log itself does not say what it is: give its format as the pattern to be sure.",
    offer("Microseconds", "request_time_us"),
    offer("Milliseconds", "request_time_ms"),
    offer("Seconds", "request_time"),
    offer("It is no time", "number"),
  );
}
