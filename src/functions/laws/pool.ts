import { numbersIn } from "./buffer-parts.ts";
import type { Candidate, RowKind } from "./inputs/candidates.ts";
import { pick, type Random, seeded } from "./random.ts";
import type { Finding, Screen, Screened } from "./screening.ts";
import type { Row } from "./subject.ts";

/** The rows of a candidate that an aggregate accepts, from which sets are drawn. */
export interface Pool extends Pick<Candidate, "description" | "origin" | "isExhaustive"> {
  /** Why the first row that it refused was refused. */
  refusal?: Screened & { kind: "refused"; row: Row };
  isEmpty: boolean;
  /** Refused rows with a 0 in them, which made NaN of an empty buffer. */
  dividingByZero: Row[];
  rows(random: Random, count: number, kind?: "plainest"): Row[];
}

/** The arguments from `from` on are the same for all rows of a set. */
export interface Settings {
  from: number;
  choose(random: Random): Row;
  /** What the description of the inputs says of it. */
  remark: string;
}

/** Ends the check from wherever it is. */
export class Found extends Error {
  constructor(
    readonly finding: Finding,
    readonly inputs: string,
  ) {
    super(finding.kind);
  }
}

/** A guess at the types is given up if so many rows are refused before any is accepted. */
const mostRefused = 120;
/** A set of more rows is there to fill the buffer, and so needs many different ones. */
const manyRows = 30;

/** Throws `Found` if a row shows a mistake or shared state. */
export function poolOf(
  candidate: Candidate,
  screen: Screen,
  seed: number,
  settings?: Settings,
): Pool {
  const { origin } = candidate;
  const random = seeded(seed);
  const set = (row: Row, chosen?: Row): Row =>
    settings ? [...row.slice(0, settings.from), ...chosen!.slice(settings.from)] : row;
  const byKind: Row[][] = [];
  const byEffect = new Map<string, Row[]>();
  let refusal: Pool["refusal"];
  let refused = 0;
  const dividingByZero: Row[] = [];
  let richest: { kind: RowKind; richness: number } | undefined;

  kinds: for (const kind of candidate.kinds) {
    const sample = kind.sample(random).map((row) => set(row, settings?.choose(random)));
    const accepted: Row[] = [];
    const states = new Set<string>();
    let moving = 0;
    for (const row of sample) {
      const screened = screen.screen(row, origin);
      if (screened.kind === "accepted") {
        if (accepted.push(row) === 1) byKind.push(accepted);
        if (!byEffect.has(screened.effect)) byEffect.set(screened.effect, []);
        byEffect.get(screened.effect)!.push(row);
        states.add(screened.state);
        moving += screened.effect.split("1").length - 1;
      } else if (screened.kind === "refused") {
        refusal ??= { ...screened, row };
        if (screened.makesNaN && !settings && numbersIn(row).includes(0)) dividingByZero.push(row);
        const isWrongGuess = origin === "guessed" && ++refused > mostRefused && !byKind.length;
        if (isWrongGuess || (screened.tooLarge && origin !== "real")) break kinds;
      } else throw new Found(screened, candidate.description);
    }
    const richness = (moving + states.size - 1) / sample.length;
    const isClean = kind.more && accepted.length === sample.length && moving > 0;
    if (isClean && richness > (richest?.richness ?? 0)) richest = { kind, richness };
  }

  const effects = [...byEffect.values()];
  const moving = [...byEffect].flatMap(([effect, rows]) => (effect.includes("1") ? [rows] : []));
  /** Each effect is as likely as any other, however few rows have it. */
  const ofAnyEffect = (random: Random): Row => pick(random, pick(random, effects));

  function drawer(random: Random, count: number): () => Row {
    if (count > manyRows) {
      const more = richest?.kind.more;
      const fresh = more && (() => more(random));
      const known = (): Row => pick(random, pick(random, moving.length > 0 ? moving : effects));
      if (!fresh) return known;
      return moving.length > 1 ? () => (random(10) ? fresh() : known()) : fresh;
    }
    const way = random(5);
    if (way === 0) return () => ofAnyEffect(random);
    const few = (): Row[] => Array.from({ length: 3 }, () => ofAnyEffect(random));
    // The first kinds are the plainest, and are drawn most often.
    const rows =
      way === 1
        ? few()
        : way === 2
          ? pick(random, effects)
          : byKind[random(1 + random(byKind.length))];
    return () => pick(random, rows);
  }

  return {
    description: candidate.description + (settings?.remark ?? ""),
    origin,
    isExhaustive: candidate.isExhaustive,
    refusal,
    isEmpty: byKind.length === 0,
    dividingByZero,
    rows(random, count, kind) {
      const chosen = settings && ofAnyEffect(random);
      const draw = kind ? () => pick(random, byKind[0]) : drawer(random, count);
      return Array.from({ length: count }, () => set(draw(), chosen));
    },
  };
}
