export interface Shape {
  rows: number;
  groups: number;
  keys: "text" | "integer";
  values: "continuous" | "tied";
}

/** Rows that are made from their number alone, so that SQL and JavaScript get the same ones. */
export function generatedSql({ rows, groups, keys, values }: Shape) {
  const shift = (x: string) => `xor(${x}, ${x} >> 16)`;
  const mix = (x: string) => `(${shift(x)} * 73244475) & 4294967295`;
  // With so few rows to a group, chance would leave some groups out.
  const group = rows / groups < 100 ? `(i * 7919) % ${groups}` : `c % ${groups}`;
  const value = "100 * sqrt(u / (1 - u))";
  return `SELECT ${keys === "text" ? `'service-' || ${group}` : `(${group})::INTEGER`} AS key,
      ${values === "tied" ? `round(${value})` : value} AS value
    FROM (SELECT range AS i, ${mix("i")} AS a, ${mix("a")} AS b, ${mix("b")} >> 8 AS c,
      (${shift("b")} + 0.5) / 4294967296 AS u FROM range(${rows}))`;
}

/** The same as columns, for text keys and continuous values. They are log-logistic, like latencies. */
export function generatedColumns(rows: number, groups: number) {
  const shift = (x: number) => (x ^ (x >>> 16)) >>> 0;
  const mix = (x: number) => Math.imul(shift(x), 73244475) >>> 0;
  const names = Array.from({ length: groups }, (_, group) => `service-${group}`);
  const key = new Array<string>(rows);
  const value = new Float64Array(rows);
  for (let i = 0; i < rows; i++) {
    const b = mix(mix(i));
    const u = (shift(b) + 0.5) / 2 ** 32;
    key[i] = names[(mix(b) >>> 8) % groups];
    value[i] = 100 * Math.sqrt(u / (1 - u));
  }
  return { key, value };
}
