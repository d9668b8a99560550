/** `wanted`, or the same with the lowest number that makes it new. Letter case does not count. */
export function uniqueName(wanted: string, taken: Iterable<string>): string {
  const used = new Set(Array.from(taken, (name) => name.toLowerCase()));
  const stem = wanted.replace(/_\d{1,2}$/, "");
  let name = wanted;
  for (let n = 2; used.has(name.toLowerCase()); n++) name = `${stem}_${n}`;
  return name;
}
