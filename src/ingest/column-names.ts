import { info, quoted, Tally } from "./notices.ts";
import type { ImportNotice } from "./request.ts";

/** Names that SQL can tell apart: an empty one is `column_3`, a second `score` is `score_2`. */
export function distinctNames(names: string[]): string[] {
  const taken = new Set(names.map((name) => name.toLowerCase()));
  const seen = new Set([""]);
  const copies = new Map<string, number>();
  return names.map((name, index) => {
    const key = name.toLowerCase();
    if (!seen.has(key)) {
      seen.add(key);
      return name;
    }
    const base = name || `column_${index + 1}`;
    let [candidate, copy] = [base, copies.get(base) ?? 1];
    while (taken.has(candidate.toLowerCase())) candidate = `${base}_${++copy}`;
    copies.set(base, copy);
    taken.add(candidate.toLowerCase());
    return candidate;
  });
}

/** Says which of the `written` names had to change to become `names`. */
export function renamingNotices(written: string[], names: string[]): ImportNotice[] {
  const changes = new Tally<string>();
  for (const [index, name] of written.entries()) {
    if (name === names[index]) continue;
    changes.add(`${name === "" ? "an empty name" : quoted(name)} became ${quoted(names[index])}`);
  }
  return changes.count > 0 ? [info(`Each column needs its own name, so ${changes.list()}.`)] : [];
}
