/** `wanted`, or the same with the lowest number that makes it new. Letter case does not count. */
export function uniqueName(wanted: string, taken: Iterable<string>): string {
  const used = new Set(Array.from(taken, (name) => name.toLowerCase()));
  const stem = wanted.replace(/_\d{1,2}$/, "");
  let name = wanted;
  for (let n = 2; used.has(name.toLowerCase()); n++) name = `${stem}_${n}`;
  return name;
}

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
