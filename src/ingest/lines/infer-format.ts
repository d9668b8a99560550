/** Works out an access log's format from its lines, and writes it as nginx's `log_format` would. */
import { commonest } from "../cells/cell-kind.ts";
import { mostLines } from "./read-lines.ts";
import { tokensOf } from "./template.ts";

const timeToken = /^\[(\d\d\/\w{3}\/\d{4}[: ]|\d{4}-\d\d-\d\dT)\d\d:\d\d:\d\d/;
const address = /^"?(?!\d\d:\d\d:\d\d$)(-|unix:|[\d.]{7,}|[\da-f]*:[\da-f]*:[\da-f:.]*)(,|"?$)/i;
const hostName = /^"?(_|localhost|[\w.-]+\.[a-z]{2,})(:\d+)?"?$/i;
const seconds = /^"?(\d{1,6}\.\d{3,}|-)((, | : )(\d+\.\d+|-))*"?$/;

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

export const isAccessLine = (line: string): boolean => shapeOf(tokensOf(line)) !== undefined;

/** Where a line has its time and its request, as "3 4". Undefined if it is of no access log. */
function shapeOf(tokens: string[]): string | undefined {
  const time = tokens.findIndex((token) => timeToken.test(token));
  const request = [time + 1, time + 2].find(
    (at) => /^".*"$/.test(tokens[at] ?? "") && /^(\d{3}|-)$/.test(tokens[at + 1] ?? ""),
  );
  return time > 0 && request ? `${time} ${request}` : undefined;
}

export interface InferredFormat {
  format: string;
  /** How many of its fields a line must have. */
  required: number;
  /** The request time is a whole number, which was taken for microseconds. */
  guessesUnit: boolean;
}

/** Some of the lines must pass `isAccessLine`. */
export function inferFormat(sample: string[]): InferredFormat {
  const all = sample.map(tokensOf);
  const shape = commonest(all.flatMap((tokens) => shapeOf(tokens) ?? []))!;
  const fields = new Fields(all.filter((tokens) => shapeOf(tokens) === shape));
  const gap = mostLines(sample, (line) => line.includes(']\t"')) ? "\t" : " ";
  const [time, request] = shape.split(" ").map(Number);

  nameClient(fields, time);
  fields.names[time] = fields.allHold(time, /^\[\d{4}/) ? "time_iso8601" : "time_local";
  fields.names.splice(request, 2, "request", "status");
  let required = request + 2;
  if (fields.mostHold(required, /^(\d+|-)$/)) fields.names[required++] = "body_bytes_sent";
  const isQuoted = (at: number): boolean => at >= required && fields.mostHold(at, /^"/);
  const referrer = fields.names.findIndex((_, at) => isQuoted(at) && isQuoted(at + 1));
  if (referrer >= 0) fields.names.splice(referrer, 2, "http_referer", "http_user_agent");

  const added = referrer + 2;
  if (referrer >= 0 && fields.names.length === added + 9 && fields.mostHold(added + 2, /^\[/)) {
    const format = [...fields.variables().slice(0, added), ...ingressFields.split(" ")].join(gap);
    return { format, required, guessesUnit: false };
  }
  nameByKeys(fields);
  // nginx writes its times with three decimals, and this ratio with two.
  fields.claim(
    "gzip_ratio",
    (at) => fields.allHold(at, /^"([1-9]\d*\.\d\d|-)"$/) && !fields.allHold(at, /^"-"$/),
  );
  const guessesUnit = nameRequestTime(fields);
  fields.claim(
    "upstream_response_time",
    (at) => fields.allHold(at, seconds) && !fields.allHold(at, /^"?-"?$/),
  );
  fields.claim("host", (at) => fields.mostHold(at, hostName));
  fields.claim(
    "http_x_forwarded_for",
    (at) => fields.allHold(at, address) && (at < time || fields.allHold(at, /^"/)),
  );
  return { format: fields.variables().join(gap), required, guessesUnit };
}

/** The tokens at each place of some lines, and the variables that they have been found to be. */
class Fields {
  readonly tokens: string[][];
  readonly names: (string | undefined)[];

  constructor(lines: string[][]) {
    // A field counts if a tenth of the lines have it: the format may have grown midway.
    const widths = lines.map(({ length }) => length).sort((a, b) => b - a);
    this.names = Array.from({ length: widths[Math.floor(widths.length / 10)] });
    this.tokens = this.names.map((_, at) => lines.flatMap((tokens) => tokens[at] ?? []));
  }

  allHold(at: number, pattern: RegExp): boolean {
    return this.tokens[at]?.every((token) => pattern.test(token)) ?? false;
  }

  mostHold(at: number, pattern: RegExp): boolean {
    return at in this.tokens && mostLines(this.tokens[at], (token) => pattern.test(token));
  }

  unnamed(): number[] {
    return [...this.names.keys()].filter((at) => !this.names[at]);
  }

  /** Gives a name that is still free to the first unnamed field that fits, and says whether one did. */
  claim(name: string, fits: (at: number) => boolean): boolean {
    const at = this.names.includes(name) ? undefined : this.unnamed().find(fits);
    if (at !== undefined) this.names[at] = name;
    return at !== undefined;
  }

  /** Each with the key, quotes, brackets or unit that its tokens have around their values. */
  variables(): string[] {
    return this.names.map((name, at) => {
      const variable = name ?? `field_${at + 1}`;
      const written = this.tokens[at].map((token) => {
        const [opening] = /^(\w+=)?["[]?/.exec(token)!;
        if (name === "request_time_ms" && token.endsWith("ms")) return `${opening}\${${name}}ms`;
        if (name === "request_time_us" && token.includes("/")) {
          const stars = /^\**/.exec(token)![0];
          return `${stars}$_/$${name}${stars}`;
        }
        const closing = opening.endsWith("[") ? "]" : opening.endsWith('"') ? '"' : "";
        return `${opening}$${variable}${closing}`;
      });
      return commonest(written)!;
    });
  }
}

/** The common format starts with the client, its identity, which is always a dash, and the user. */
function nameClient(fields: Fields, time: number): void {
  const isAddress = (at: number): boolean =>
    at < time && fields.mostHold(at, address) && !fields.mostHold(at, /^-$/);
  const client = fields.unnamed().findLast(isAddress) ?? Math.max(0, time - 3);
  fields.names[client] = "remote_addr";
  const between = time - client - 1;
  if (between > 1) fields.names[time - 2] = "_";
  if (between > 1 || (between === 1 && !fields.allHold(time - 1, hostName))) {
    fields.names[time - 1] = "remote_user";
  }
}

function nameByKeys(fields: Fields): void {
  for (const at of fields.unnamed()) {
    const key = /^([a-z]\w*)=/i.exec(fields.tokens[at][0])?.[1];
    if (!key || !fields.mostHold(at, new RegExp(`^${key}=`))) continue;
    const name = timingKeys.get(key) ?? key;
    // Only nginx's own request time, with its decimals, is known to be in seconds.
    if (name !== "request_time" || fields.mostHold(at, /\.\d+"?$/)) fields.names[at] = name;
  }
}

/** Says whether its unit is a guess. */
function nameRequestTime(fields: Fields): boolean {
  if (fields.names.some((name) => name?.startsWith("request_time"))) return false;
  const isInMilliseconds = (at: number): boolean =>
    fields.mostHold(at, /^(\w+=)?[\d.]+ms$/) ||
    (fields.mostHold(at, /^[\d.]+$/) && fields.mostHold(at + 1, /^ms$/));
  if (fields.claim("request_time_ms", isInMilliseconds)) return false;

  // A request takes at least as long as any of its parts.
  const total = (at: number): number =>
    fields.tokens[at].reduce((sum, token) => sum + (parseFloat(token.replace('"', "")) || 0), 0);
  const decimals = fields.unnamed().filter((at) => fields.mostHold(at, /^"?\d{1,6}\.\d+"?$/));
  const [slowest] = decimals.sort((a, b) => total(b) - total(a));
  if (fields.claim("request_time", (at) => at === slowest)) return false;
  // Apache's %T/%D.
  if (fields.claim("request_time_us", (at) => fields.mostHold(at, /^(\**)\d+\/\d+\1$/)))
    return false;

  // Its %D alone. Two numbers at the end are more likely the bytes of %I and %O.
  const numbers = fields.unnamed().filter((at) => fields.mostHold(at, /^"?\d+"?$/));
  return fields.claim(
    "request_time_us",
    (at) =>
      fields.mostHold(at, /^(rt|request_time)=/) ||
      (at === fields.names.length - 1 && numbers.includes(at) && !numbers.includes(at - 1)),
  );
}
