/** What a column's name suggests. A name never decides alone: the cells must fit too. */

/** `responseTime (ms)` gives "response time ms". */
function wordsOf(name: string): string {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replace(/[^\p{L}]+/gu, " ");
  return spaced.trim().toLowerCase();
}

function hint(words: string): (name: string) => boolean {
  const pattern = new RegExp(`(^| )(${words})s?( |$)`, "u");
  return (name) => pattern.test(wordsOf(name));
}

export const namesDuration = hint(
  "duration|dur|elapsed|latency|rtt|wait|waiting|waited|took|taken|spent|lap|pace|delay|timeout|" +
    "ttl|age|interval|dauer|durée|duración|" +
    "(response|load|run|up|down|cpu|wall|real|user|sys|total|idle|exec|execution|processing|" +
    "request|query|build|queue|service|talk|hold|handle|handling|lead|cycle|moving|net|chip|play|" +
    "watch|avg|mean|median) ?time",
);

/** A length may be in metres, so it suggests a duration only for cells such as 3:45. */
export const namesLength = hint("length");

const events =
  "created|updated|modified|deleted|expires|expiry|exp|iat|seen|start|started|end|ended|begin|" +
  "finished|arrival|departure|login|published|posted|opened|closed";

/** An event names its time only as the last word, or before a unit: not so `created_by` or `end_user`. */
export const namesMoment = hint(
  "time|timestamp|stamp|ts|^t$|epoch|unix|unixtime|date|datetime|dt|when|utc|clock|at$|[acm]time|" +
    `(${events})( (on|s|secs?|seconds|[mnuµ]s|millis|micros|nanos?))?$|` +
    "(start|end|event|create|update)(time|date)|zeit|zeitstempel",
);

export const namesAmount = hint("id|count|number|byte|size|amount|total|sum|balance|price|offset");

export const namesSize = hint(
  "size|byte|mem|memory|ram|rss|heap|disk|storage|used|avail|available|free|capacity|usage",
);

export const namesTickedOptions = hint(
  "all that apply|select all|tick|ticked|checked|choices|options|multi ?select|" +
    "multiple (choice|answer|response)|mehrfachauswahl|mehrfachnennung(en)?",
);

/** The unit of time that a name ends in, as `start_ms` does. */
export function timeUnitInName(name: string): string | undefined {
  const units = { s: "s|secs?|seconds", ms: "ms|millis", µs: "us|µs|micros", ns: "ns|nanos?" };
  const words = wordsOf(name);
  return Object.entries(units).find(([, ends]) => new RegExp(` (${ends})$`).test(words))?.[0];
}
