/** Made-up request logs of 12 columns. Some of their rows are slow for a known cause. */

const kinds = [
  (pick) => `host = 'host-${pick(20)}'`,
  (pick) => `route = '/api/r${2 + pick(10)}'`,
  (pick) => `host = 'host-${pick(20)}' AND build = 'v2'`,
  (pick) => `region = 'region-${pick(4)}' AND method = 'POST'`,
  (pick) => `customer_id = ${1000 + pick(3)}`,
  (pick) => `bytes >= ${[8000, 10_000, 15_000][pick(3)]}`,
  (pick) => {
    const hour = 10 + pick(6);
    return `time >= TIMESTAMP '2026-05-01 ${hour}:10' AND time < TIMESTAMP '2026-05-01 ${hour}:30'`;
  },
  (pick) =>
    `host = 'host-${pick(20)}' AND build = 'v2' AND time >= TIMESTAMP '2026-05-01 1${2 + pick(3)}:05'`,
];

/** A cause as a SQL condition. Seeds go through the kinds in turn. */
export function causeOf(seed: number): string {
  let state = seed * 7919 + 13;
  const pick = (count) => (state = (state * 48271) % 2147483647) % count;
  pick(1);
  return kinds[seed % kinds.length](pick);
}

/**
 * The decoys: `request_id` rises with the time, `region` follows the host, `customer_id` has a few
 * common values and thousands of rare ones, `seconds` is the value in another unit, and `speed` is a
 * label made from it. The cause makes its rows 4 to 10 times as slow.
 */
export function logSql(seed: number, rows: number, cause = "false"): string {
  const uniform = (n) => `(((hash(i * 16 + ${n} + ${seed * 2 ** 32}) >> 12) + 0.5) / 2 ** 52)`;
  const whole = (n, count) => `floor(${count} * ${uniform(n)})::INTEGER`;
  const normal = (n) => `sqrt(-2 * ln(${uniform(n)})) * cos(2 * pi() * ${uniform(n + 1)})`;
  return `
    SELECT *, ms / 1000 AS seconds, CASE WHEN ms > 200 THEN 'poor' ELSE 'good' END AS speed FROM (
      SELECT * EXCLUDE (noise),
        round(40 * exp(0.6 * noise) * CASE WHEN ${cause} THEN ${4 + (seed % 7)} ELSE 1 END, 1) AS ms
      FROM (
        SELECT i AS request_id,
          TIMESTAMP '2026-05-01 09:00' + to_milliseconds(i * 28800000 // ${rows}) AS time,
          'host-' || ${whole(0, 20)} AS host,
          'region-' || ${whole(0, 20)} % 4 AS region,
          '/api/r' || floor(40 * ${uniform(1)} ** 2)::INTEGER AS route,
          CASE WHEN ${uniform(2)} < 0.2 THEN 'POST' ELSE 'GET' END AS method,
          CASE WHEN ${uniform(3)} < 0.5 THEN 'v1' ELSE 'v2' END AS build,
          1000 + floor(5000 ** ${uniform(4)})::INTEGER - 1 AS customer_id,
          round(1500 * exp(${normal(5)}))::INTEGER AS bytes,
          ${normal(7)} AS noise
        FROM range(${rows}) AS numbers(i)))`;
}

/** The share of the rows that meet either condition which meet both. */
export async function overlapOf(engine, a: string, b: string): Promise<number> {
  const { rows } = await engine.query(
    `SELECT count(*) FILTER ((${a}) AND (${b})) / count(*) FILTER ((${a}) OR (${b})) FROM log`,
  );
  return rows[0][0];
}
