/**
 * Finds what sets the selected rows apart, after MacroBase's DIFF (Abuzaid and others, VLDB 2018): a
 * condition needs support and a high risk ratio, and each of its terms must add to the others.
 * Each finding's rows are then set aside, so that what merely goes along with it is not listed too.
 */
import { type Counts, evidenceOf, standsOut } from "./evidence.ts";
import { type Feature, holds, type Term } from "./features.ts";
import { fitRange } from "./fit-range.ts";
import type { Sample } from "./sample.ts";

const mostFindings = 5;
const mostTerms = 3;
/** So many conditions of each length are tried with one term more. */
const beamWidth = 6;
/** The least share of the selected rows for the first finding and for later ones, and the fewest rows. */
const leastSupport = { first: 0.01, later: 0.05, rows: 4 };
/** Longer text is a message or a document, and no use as a condition. */
const longestText = 300;

interface Candidate {
  terms: Term[];
  /** Its evidence, less the cost of having chosen its terms. */
  score: number;
}

/** Gives each finding's terms, the strongest finding first. `pause` is awaited between pieces of work. */
export async function search(
  features: Feature[],
  { isSelected, baselineWeight }: Sample,
  pause: () => Promise<void>,
): Promise<Term[][]> {
  let remaining = Uint32Array.from(isSelected.keys());
  const rowsOf = (terms: Term[]): Uint32Array =>
    terms.reduce((rows, term) => rows.filter((row) => holds(term, row)), remaining);
  const countsOf = (rows: Uint32Array): Counts => {
    const selected = rows.reduce((sum, row) => sum + isSelected[row], 0);
    return { selected, baseline: rows.length - selected };
  };
  let whole = countsOf(remaining);
  const [first, later] = [leastSupport.first, leastSupport.later].map((share) =>
    Math.max(leastSupport.rows, share * whole.selected),
  );
  let support = first;

  /** For each further column, the best term to add. */
  function longer({ terms }: Candidate): Candidate[] {
    const rows = rowsOf(terms);
    const cost = terms.reduce((sum, { feature }) => sum + feature.cost, 0);
    return features.flatMap((feature) => {
      if (terms.some((term) => term.feature.column === feature.column)) return [];
      const score = (part: Counts): number =>
        part.selected < support ? -Infinity : evidenceOf(part, whole) - cost - feature.cost;
      const found = bestTerms(feature, rows, isSelected, score, terms.length === 0 ? 3 : 1);
      return found.map(({ term, score }) => ({ terms: [...terms, term], score }));
    });
  }

  /** Each term must set apart rows that the other terms do not. */
  function isSound(terms: Term[]): boolean {
    const part = countsOf(rowsOf(terms));
    const cost = terms.reduce((sum, { feature }) => sum + feature.cost, 0);
    const addsToOthers = (term: Term): boolean => {
      const others = countsOf(rowsOf(terms.filter((other) => other !== term)));
      return standsOut(part, others, term.feature.cost, baselineWeight);
    };
    return (
      part.selected >= support &&
      standsOut(part, whole, cost, baselineWeight) &&
      terms.every(addsToOthers)
    );
  }

  /** Bins are coarse, and a range that was found first did not know of the later terms. */
  function fitted(terms: Term[]): Term[] {
    return terms.reduce((best, term, index) => {
      if ("code" in term) return best;
      const rows = rowsOf(best.toSpliced(index, 1));
      return best.with(index, fitRange(term, rows, isSelected, whole));
    }, terms);
  }

  const findings: Term[][] = [];
  while (findings.length < mostFindings && whole.selected >= support) {
    const all: Candidate[] = [];
    let beam: Candidate[] = [{ terms: [], score: 0 }];
    for (let length = 1; length <= mostTerms; length++) {
      const next: Candidate[] = [];
      for (const candidate of beam) {
        await pause();
        next.push(...longer(candidate));
      }
      all.push(...next);
      beam = distinct(next.sort(byScore)).slice(0, beamWidth);
    }
    let found: Term[] | undefined;
    for (const { terms, score } of distinct(all.sort(byScore))) {
      if (found || score < 0) break;
      await pause();
      found = isSound(terms) ? [fitted(terms), terms].find(isSound) : undefined;
    }
    if (!found) break;
    findings.push(found);
    support = later;
    remaining = remaining.filter((row) => !found.every((term) => holds(term, row)));
    whole = countsOf(remaining);
  }
  return findings;
}

function byScore(a: Candidate, b: Candidate): number {
  return b.score - a.score;
}

/** Drops the candidates that repeat an earlier one's columns and values, in whatever order. */
function distinct(candidates: Candidate[]): Candidate[] {
  const seen = new Set<string>();
  return candidates.filter(({ terms }) => {
    const parts = terms.map((term) => [term.feature.column.name, "code" in term && term.code]);
    const key = String(parts.map((part) => JSON.stringify(part)).sort());
    return !seen.has(key) && seen.add(key);
  });
}

/** The `count` values of a column that score highest among these rows, or its one best range. */
function bestTerms(
  feature: Feature,
  rows: Uint32Array,
  isSelected: Uint8Array,
  scoreOf: (part: Counts) => number,
  count: number,
): { term: Term; score: number }[] {
  const size = feature.kind === "values" ? feature.values.length : feature.edges.length + 1;
  const tally = new Uint32Array(2 * size);
  for (const row of rows) tally[2 * feature.codes[row] + isSelected[row]]++;
  const countsAt = (code: number): Counts => ({
    baseline: tally[2 * code],
    selected: tally[2 * code + 1],
  });

  const found: { term: Term; score: number }[] = [];
  const offer = (score: number, term: () => Term): void => {
    if (score <= (found[count - 1]?.score ?? -Infinity)) return;
    found.push({ term: term(), score });
    found.sort((a, b) => b.score - a.score).splice(count);
  };
  if (feature.kind === "values") {
    for (const [code, value] of feature.values.entries()) {
      if (tally[2 * code + 1] === 0 || String(value).length > longestText) continue;
      offer(scoreOf(countsAt(code)), () => ({ feature, code }));
    }
    return found;
  }
  const { edges } = feature;
  offer(scoreOf(countsAt(edges.length)), () => ({ feature, code: edges.length }));
  for (const [first, low] of edges.entries()) {
    const part = { selected: 0, baseline: 0 };
    for (let last = first; last < edges.length; last++) {
      part.baseline += tally[2 * last];
      part.selected += tally[2 * last + 1];
      offer(scoreOf(part), () => ({ feature, low, high: edges[last + 1] ?? Infinity }));
    }
  }
  return found.slice(0, 1);
}
