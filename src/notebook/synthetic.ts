/** Made-up data to try digests on: the same rows on every machine, and labelled as made up. */

export interface SyntheticDataSet {
  /** A table name, such as `synthetic_pareto`. */
  name: string;
  label: string;
  description: string;
  /** A SELECT of `key`, `day` and `value`. */
  sql: string;
}

export interface Shape {
  name: string;
  description: string;
  /** SQL over `u`, `v` and `w`, which are independent and uniform in (0, 1). */
  value: string;
  sorted?: boolean;
}

const normal = "sqrt(-2 * ln(u)) * cos(2 * pi() * v)";

export const shapes: Shape[] = [
  { name: "uniform", description: "Spread evenly from 0 to 1,000", value: "1000 * u" },
  { name: "normal", description: "A bell curve around 100", value: `100 + 15 * ${normal}` },
  {
    name: "lognormal",
    description: "Latencies around 50 ms with a long tail",
    value: `50 * exp(${normal})`,
  },
  { name: "pareto", description: "A very heavy tail, like incomes", value: "10 / pow(u, 1 / 1.5)" },
  {
    name: "bimodal",
    description: "Cache hits near 10 ms and misses near 200 ms",
    value: `if(w < 0.7, 10, 200) * exp(0.25 * ${normal})`,
  },
  {
    name: "ties",
    description: "Whole milliseconds, a third of them 0, and timeouts at 1,000",
    value: `CASE WHEN w < 0.33 THEN 0 WHEN w > 0.97 THEN 1000 ELSE round(20 * exp(${normal})) END`,
  },
  {
    name: "sorted",
    description: "Latencies that arrive in rising order",
    value: `50 * exp(${normal})`,
    sorted: true,
  },
];

/** Hashing the row number gives random numbers that need no state, so any scan order agrees. */
export function shapeSql(shape: Shape, rows: number, keys: number): string {
  const uniform = (seed: number): string => `((hash(i * 4 + ${seed}) >> 12) + 0.5) / 2 ** 52`;
  return `-- Synthetic data, not measurements. ${shape.description}.
WITH draws AS (
  SELECT
    i,
    ${uniform(1)} AS u,
    ${uniform(2)} AS v,
    ${uniform(3)} AS w
  FROM range(${rows}) AS numbers(i)
)
SELECT
  'group ' || (i % ${keys} + 1) AS key,
  DATE '2024-01-01' + (i * 14 // ${rows})::INTEGER AS day,
  (${shape.value})::DOUBLE AS value
FROM draws${shape.sorted ? "\nORDER BY value" : ""}`;
}

export const syntheticDataSets: SyntheticDataSet[] = shapes.map((shape) => ({
  name: `synthetic_${shape.name}`,
  label: shape.name[0].toUpperCase() + shape.name.slice(1),
  description: shape.description,
  sql: shapeSql(shape, 100_000, 5),
}));
