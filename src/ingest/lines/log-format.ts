/** Turns the format that a server's configuration gives its log into a template. */
import { uniqueName } from "../../values/unique-name.ts";
import type { ColumnType } from "../request.ts";
import { type Template, type TemplateField, templateOf } from "./template.ts";

type Part = string | (TemplateField & { variable: string });

const text = (name: string): TemplateField => ({ name, kind: "text" });
const number = (name: string, type: ColumnType, unit?: string): TemplateField => ({
  name,
  kind: "number",
  declared: { type, unit },
});
const epoch = (scale: number): TemplateField => ({ name: "time", kind: "epoch", scale });

/** By nginx's name. Any other variable is a column of its own name. */
const variables: Record<string, TemplateField> = {
  _: { kind: "text" },
  remote_addr: { name: "client", kind: "list" },
  remote_user: text("user"),
  time_local: { name: "time", kind: "time", spaces: 1, declared: { type: "timestamp" } },
  time_iso8601: { name: "time", kind: "time" },
  msec: epoch(1000),
  request: { name: "request", kind: "request", spaces: 2 },
  request_method: text("method"),
  request_uri: text("path"),
  uri: text("path"),
  server_protocol: text("protocol"),
  status: number("status", "integer"),
  body_bytes_sent: number("bytes", "integer", "B"),
  bytes_sent: number("bytes", "integer", "B"),
  request_length: number("request_length", "integer", "B"),
  http_referer: text("referrer"),
  http_user_agent: text("user_agent"),
  http_x_forwarded_for: { name: "forwarded_for", kind: "list" },
  request_time: number("request_time", "number", "s"),
  // nginx lacks these four, which Apache has.
  request_time_ms: number("request_time", "number", "ms"),
  request_time_us: number("request_time", "integer", "µs"),
  time_ms: epoch(1),
  time_us: epoch(0.001),
};

/** Apache's directives, by the variable that means the same. */
const directives: Record<string, string> = {
  ...{ h: "remote_addr", a: "remote_addr", A: "server_addr", l: "_", u: "remote_user" },
  ...{ r: "request", m: "request_method", U: "uri", q: "query", H: "server_protocol" },
  ...{ s: "status", b: "body_bytes_sent", B: "body_bytes_sent", O: "bytes_sent" },
  ...{ I: "request_length", S: "bytes_transferred", v: "host", V: "host", p: "port", P: "pid" },
  ...{ T: "request_time", "{s}T": "request_time", "{ms}T": "request_time_ms" },
  ...{ D: "request_time_us", "{us}T": "request_time_us", "^FB": "first_byte_us" },
  ...{ "{sec}t": "msec", "{msec}t": "time_ms", "{usec}t": "time_us" },
  ...{ f: "filename", k: "keepalive", L: "log_id", R: "handler", X: "connection_status" },
};

const nginxVariable = /\$(?:\{(\w+)\}|([a-z_]\w*))/i;
const apacheDirective = /%[<>!\d,]*(?:\{([^}]*)\})?[<>]?(\^\w\w|[a-zA-Z%])/;

/** From nginx's `log_format` or Apache's `LogFormat`, whole or only its format. Undefined if it has no field. */
export function parseLogFormat(pasted: string): Template | undefined {
  const format = formatIn(pasted.trim());
  const parts = nginxVariable.test(format) ? nginxParts(format) : apacheParts(format);
  const names: string[] = [];
  const template = templateOf(
    parts.map((part) => {
      if (typeof part === "string" || part.name === undefined) return part;
      // Of two that mean the same, such as %D and %T, the second goes by its variable.
      const name = uniqueName(names.includes(part.name) ? part.variable : part.name, names);
      names.push(name);
      return { ...part, name };
    }),
  );
  return names.length > 0 ? template : undefined;
}

/** Takes off the statement's keyword, its name and its quotes. */
function formatIn(pasted: string): string {
  const isStatement = /^(log_format|LogFormat|CustomLog)\s|^'|^".*\\"/is.test(pasted);
  const strings = [...pasted.matchAll(/'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"/gs)].map(
    ([, single, double]) => single ?? double,
  );
  const ownStrings = /^CustomLog/i.test(pasted) ? strings.slice(-1) : strings;
  const format = isStatement && strings.length > 0 ? ownStrings.join("") : pasted;
  return format
    .replace(/\\\s+/g, "")
    .replace(/\\(["'\\t])/g, (_, c: string) => (c === "t" ? "\t" : c));
}

function fieldFor(variable: string): Part {
  if (Object.hasOwn(variables, variable)) return { ...variables[variable], variable };
  if (/^upstream_\w+_time$/.test(variable)) {
    return { name: variable, kind: "sum", declared: { type: "number", unit: "s" }, variable };
  }
  const isList = /^upstream_(addr|status|response_length|bytes_\w+)$/.test(variable);
  return { name: variable, kind: isList ? "list" : "text", variable };
}

function nginxParts(format: string): Part[] {
  return partsOf(format, nginxVariable, (braced, bare) => [fieldFor(braced ?? bare!)]);
}

function apacheParts(format: string): Part[] {
  // A time may be put together from several directives: %{%F %T}t.%{msec_frac}t.
  const joined = format.replace(/\}t(.?)%\{(?=[^}]*\}t)/g, "$1");
  return partsOf(joined, apacheDirective, (argument, letter = "") => {
    if (letter === "%") return ["%"];
    const known = directives[`{${argument?.replace(/^(begin|end):/, "")}}${letter}`];
    if (known) return [fieldFor(known)];
    if (letter === "t") {
      if (argument === undefined) return ["[", fieldFor("time_local"), "]"];
      const spaces = argument.split(" ").length - 1;
      return [{ name: "time", kind: "time", spaces, variable: "time" }];
    }
    if (argument === undefined || !"ioneCx".includes(letter)) {
      return [fieldFor(directives[letter] ?? letter)];
    }
    const name = argument.toLowerCase().replace(/\W/g, "_");
    return [fieldFor(Object.hasOwn(variables, `http_${name}`) ? `http_${name}` : name)];
  });
}

/** Cuts a format at each match of a pattern that has two groups. */
function partsOf(
  format: string,
  pattern: RegExp,
  replace: (first: string | undefined, second: string | undefined) => Part[],
): Part[] {
  const pieces = format.split(pattern);
  return pieces.flatMap((piece, at) =>
    at % 3 === 0 ? [piece] : at % 3 === 1 ? replace(piece, pieces[at + 1]) : [],
  );
}
