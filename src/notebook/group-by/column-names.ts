/** What a column's name and unit say about its part in a table. */
import { isLabel } from "../../values/format/value.ts";
import type { ColumnInfo } from "../../values/rows.ts";

/** Tests a name as lower-case words with spaces between: `sc-status` and `scStatus` are "sc status". */
function named(pattern: RegExp): (column: ColumnInfo) => boolean {
  return ({ name }) =>
    pattern.test(
      name
        .replace(/([a-z])([A-Z])/g, "$1 $2")
        .replace(/[^\p{L}\p{N}]+/gu, " ")
        .trim()
        .toLowerCase(),
    );
}

const endsAsLabel = named(
  /\b(id|uuid|key|index|idx|(status|error|response|zip|post)?code|zip|(sub)?status|[sd]?port|[ptug]id|version|seq|sequence|year|month|weekday|lat|lon|lng|latitude|longitude|timestamp|ts|epoch|date|at)$|^(record|row|rank|no|nr|day|hour|week|quarter)$|\b(epoch|unix)\b/,
);
const isRate = named(/\bper\b/);

/** Its numbers name something, such as a status, a port or a moment, and measure nothing. */
export function namesSomething(column: ColumnInfo): boolean {
  return (isLabel(column) || endsAsLabel(column)) && !isRate(column);
}

const hasDurationName = named(
  /\b(latency|duration|elapsed|took|taken|rtt|ttfb|runtime|responsetime|time|ns|us|µs|ms|msec|millis|(milli|micro|nano)?seconds|secs?)\b/,
);

/** How long something took, as a log records it. */
export function isDuration(column: ColumnInfo): boolean {
  const hasUnit = ["ns", "µs", "ms", "s"].includes(column.unit ?? "");
  return hasUnit || (hasDurationName(column) && !isRate(column));
}

/** The whole of a request's time, where a log has several durations. */
export const isTotalDuration = named(
  /^(request time|time taken|(target|backend) processing time|elapsed|(total |response )(time|duration|latency)|duration)( (ns|us|ms|s))?$/,
);

/** A part of a duration, an extreme of it or a limit on it. */
export const isSideMeasure = named(
  /\b(min|max|timeout|limit|budget|idle|connect|dns|tls|queue|upstream|db|cpu|gc|start|end)\b/,
);

export const isUsualMeasure = named(
  /\b(value|amount|price|cost|revenue|sales|spend|total|score|delay|wait|minutes|hours|temperature)\b/,
);

export const isSize = named(/\b(bytes|size|length|memory|[kmg]b)\b/);

export const isCount = named(/\b(count|retries|attempts?|threads)$|^(n|hits)$/);

/** How many times its row occurred. `retry_count` counts something else. */
export const isFrequency = named(
  /^((request|sample|event|hit|call|bucket|value) )?(count|cnt)$|^(n|hits|freq|frequency|weight|occurrences|(num |n )?(requests|samples|calls|events))$/,
);

/** What was asked for, which is the first thing to split a log by. */
export const isRoute = named(
  /\b(path|route|endpoint|uri stem|operation)$|^(op|label|name|uri|url|transaction)$/,
);

/** It has few values in most logs, and seldom tells groups apart that anyone asked about. */
export const isDullKey = named(
  /\b(level|severity|method|protocol|scheme|status|agent|referr?er|ip|client|message|msg)\b|^type$/,
);

/** Long text, which is searched rather than matched whole. */
export const isFreeText = named(
  /\b(message|msg|agent|referr?er|url|uri|query|request|description|comment|note|review|text|body|error|err)$/,
);
