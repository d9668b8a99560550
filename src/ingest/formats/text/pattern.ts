import { parseLogFormat } from "../../lines/log-format.ts";
import { readLines } from "../../lines/read-lines.ts";
import { TemplateParser } from "../../lines/template-parser.ts";
import { Refusal } from "../../refusal.ts";
import type { TextLayout } from "../format.ts";

/** Lines as the user describes them: by a regular expression with named groups, or a log format. */
export function patternLayout(pattern: string): TextLayout {
  const readCells = /\(\?P?<[^=!]/.test(pattern) ? byExpression(pattern) : byLogFormat(pattern);
  return {
    name: "pattern",
    noun: "lines of the pattern",
    recognizes: () => true,
    readCells,
  };
}

function byLogFormat(pattern: string): TextLayout["readCells"] {
  const template = parseLogFormat(pattern);
  if (template) {
    return (context) => readLines(context, (rows) => new TemplateParser(template, rows, context));
  }
  throw new Refusal(
    "cannot be read with this pattern, which names no column. Give a regular expression with " +
      String.raw`named groups, such as (?<ms>\d+), an nginx log_format or an Apache LogFormat.`,
  );
}

/** The expression may match anywhere in a line. If it never ends, stopping the load ends its worker. */
function byExpression(pattern: string): TextLayout["readCells"] {
  const expression = compile(pattern);
  // The empty alternative matches at once, and shows the names of the groups.
  const names = Object.keys(
    new RegExp(`|${expression.source}`, expression.flags).exec("")?.groups ?? {},
  );
  return (context) =>
    readLines(context, (rows) => {
      rows.pointIsDecimal = false;
      const columns = names.map((name) => rows.field(name));
      return {
        read(line) {
          const groups = expression.exec(line.text())?.groups;
          if (!groups) return "misfit";
          for (const [at, name] of names.entries()) rows.setText(columns[at], groups[name]);
          return "row";
        },
      };
    });
}

/** Takes Python's `(?P<name>…)` and a leading `(?i)` too. */
function compile(pattern: string): RegExp {
  const source = pattern.replaceAll("(?P<", "(?<").replace(/^\(\?i\)/, "");
  const flags = (pattern.startsWith("(?i)") ? "i" : "") + (/\\p\{/i.test(pattern) ? "u" : "");
  try {
    return new RegExp(source, flags);
  } catch (error) {
    const reason = (error as Error).message.split(": ").at(-1);
    throw new Refusal(
      `cannot be read with this pattern, which is no regular expression: ${reason}.`,
    );
  }
}
