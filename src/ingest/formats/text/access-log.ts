import { commonest } from "../../cells/cell-kind.ts";
import { parseLogFormat } from "../../lines/log-format.ts";
import { mostLines, readLines, startsWithHeader } from "../../lines/read-lines.ts";
import { tokensOf } from "../../lines/template.ts";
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
  recognizes: (lines) =>
    !startsWithHeader(lines) && mostLines(lines, (line) => shapeOf(tokensOf(line)) !== undefined),
  readCells: (context) =>
    readLines(context, (rows, sample) => {
      const { format, required } = inferFormat(sample);
      if (format.endsWith("$request_time_us")) context.notices.push(unitNotice(format));
      return new TemplateParser({ ...parseLogFormat(format)!, required }, rows, context);
    }),
};

const timeToken = /^\[(\d\d\/\w{3}\/\d{4}[: ]|\d{4}-\d\d-\d\dT)\d\d:\d\d:\d\d/;
const address = /^"?(-|unix:|[\d.]{7,}|[\da-f]*:[\da-f]*:[\da-f:.]*)(,|"?$)/i;
const hostName = /^"?(_|localhost|[\w.-]+\.[a-z]{2,})(:\d+)?"?$/i;
const seconds = /^"?(\d+\.\d{3,}|-)((, | : )(\d+\.\d+|-))*"?$/;

/** What the Kubernetes ingress controller adds to the combined format. */
const ingressFields =
  "$request_length $request_time [$proxy_upstream_name] [$proxy_alternative_upstream_name] " +
  "$upstream_addr $upstream_response_length $upstream_response_time $upstream_status $req_id";

/** The keys that nginx's own guide to timing puts before its times. */
const timingKeys = new Map([
  ["rt", "request_time"],
  ["uct", "upstream_connect_time"],
  ["uht", "upstream_header_time"],
  ["urt", "upstream_response_time"],
]);

/** Where a line has its time and its request, as "3 4". Undefined if it is of no access log. */
function shapeOf(tokens: string[]): string | undefined {
  const time = tokens.findIndex((token) => timeToken.test(token));
  const request = [time + 1, time + 2].find(
    (at) => /^".*"$/.test(tokens[at] ?? "") && /^(\d{3}|-)$/.test(tokens[at + 1] ?? ""),
  );
  return time > 0 && request ? `${time} ${request}` : undefined;
}

/** The log's format in nginx's words, and how many of its fields a line must have. */
function inferFormat(sample: string[]): { format: string; required: number } {
  const all = sample.map(tokensOf);
  const shape = commonest(all.flatMap((tokens) => shapeOf(tokens) ?? []))!;
  const lines = all.filter((tokens) => shapeOf(tokens) === shape);
  const [time, request] = shape.split(" ").map(Number);
  // A field counts if a tenth of the lines have it: the format may have grown midway.
  const widths = lines.map(({ length }) => length).sort((a, b) => b - a);
  const columns = Array.from({ length: widths[Math.floor(widths.length / 10)] }, (_, at) =>
    lines.flatMap((tokens) => tokens[at] ?? []),
  );
  const holds = (at: number, pattern: RegExp): boolean =>
    at < columns.length && columns[at].every((token) => pattern.test(token));
  const mostHold = (at: number, pattern: RegExp): boolean =>
    at < columns.length && mostLines(columns[at], (token) => pattern.test(token));
  const isEmpty = (at: number): boolean => holds(at, /^"?-"?$/);

  const names: (string | undefined)[] = columns.map(() => undefined);
  const head = names.slice(0, time).map((_, at) => at);
  const client =
    head.findLast((at) => mostHold(at, address) && !mostHold(at, /^-$/)) ?? Math.max(0, time - 3);
  names[client] = "remote_addr";
  if (time - client > 1 && (time - client > 2 || !holds(time - 1, hostName))) {
    names[time - 1] = "remote_user";
  }
  if (time - client > 2) names[time - 2] = "_";
  names[time] = holds(time, /^\[\d{4}/) ? "time_iso8601" : "time_local";
  [names[request], names[request + 1]] = ["request", "status"];
  let next = request + 2;
  if (mostHold(next, /^(\d+|-)$/)) names[next++] = "body_bytes_sent";
  const required = next;
  const quoted = names.findIndex(
    (_, at) => at >= next && mostHold(at, /^"/) && mostHold(at + 1, /^"/),
  );
  if (quoted >= 0) [names[quoted], names[quoted + 1]] = ["http_referer", "http_user_agent"];

  const free = (): number[] => [...names.keys()].filter((at) => !names[at]);
  const isIngress = quoted === next && columns.length === next + 11 && holds(next + 4, /^\[/);
  // A request takes at least as long as any of its parts.
  const total = (at: number): number =>
    columns[at].reduce((sum, token) => sum + (parseFloat(token.replace('"', "")) || 0), 0);
  const [slowest] = free()
    .filter((at) => mostHold(at, /^"?\d{1,6}\.\d+"?$/))
    .sort((a, b) => total(b) - total(a));
  if (slowest !== undefined) names[slowest] = "request_time";

  const claim = (name: string, fits: (at: number) => boolean): void => {
    const at = names.includes(name) ? undefined : free().find(fits);
    if (at !== undefined) names[at] = name;
  };
  claim("upstream_response_time", (at) => !isEmpty(at) && holds(at, seconds));
  claim("host", (at) => mostHold(at, hostName));
  claim("http_x_forwarded_for", (at) => holds(at, address) && (at < time || holds(at, /^"/)));
  for (const at of free()) {
    const key = /^(\w+)=/.exec(columns[at][0])?.[1];
    if (key && mostHold(at, new RegExp(`^${key}=`))) names[at] = timingKeys.get(key) ?? key;
  }
  if (!names.includes("request_time")) {
    const last = columns.length - 1;
    claim("request_time_ms", (at) => mostHold(at, /^[\d.]+ms$/));
    // Apache's %D. Two numbers at the end are more likely the bytes of %I and %O.
    const isLoneNumber = mostHold(last, /^\d+$/) && !(!names[last - 1] && holds(last - 1, /^\d+$/));
    claim("request_time_us", (at) => at === last && isLoneNumber);
  }

  const fields = names.map((name, at) => dressed(name ?? `field_${at + 1}`, columns[at]));
  if (isIngress) fields.splice(next + 2, Infinity, ingressFields);
  return { format: fields.join(" "), required };
}

/** A variable with the key, quotes, brackets or unit that its tokens have around their values. */
function dressed(name: string, tokens: string[]): string {
  const dresses = tokens.map((token) => {
    const [opening] = /^(\w+=)?["[]?/.exec(token)!;
    if (name === "request_time_ms" && token.endsWith("ms")) return `${opening}\${${name}}ms`;
    return `${opening}$${name}${opening.endsWith("[") ? "]" : opening.endsWith('"') ? '"' : ""}`;
  });
  return commonest(dresses)!;
}

function unitNotice(format: string): ImportNotice {
  const offer = (label: string, variable: string) => ({
    label,
    options: { pattern: format.replace(/request_time_us$/, variable) },
  });
  return warning(
    'The number that ends each line was read as "request_time" in microseconds, as Apache\'s %D ' +
      "writes it. The log itself does not say what it is: give its format as the pattern to be sure.",
    offer("Microseconds", "request_time_us"),
    offer("Milliseconds", "request_time_ms"),
    offer("Seconds", "request_time"),
    offer("It is no time", "number"),
  );
}
