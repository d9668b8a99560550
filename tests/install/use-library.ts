import { aggregator, dataset, TDigest } from "foldbook";

const average = aggregator({
  zero: () => ({ sum: 0, count: 0 }),
  reduce: ({ sum, count }, salary: number) => ({ sum: sum + salary, count: count + 1 }),
  merge: (a, b) => ({ sum: a.sum + b.sum, count: a.count + b.count }),
  finish: ({ sum, count }) => sum / count,
});

const [row] = dataset([3000, 4500, 3500, 4000]).select(average.toColumn().name("salary"));
const salary: number | null = row.salary;
const median: number = new TDigest().add(10).add(20).quantile(0.5);

// @ts-expect-error: this compiles only if the package's types are missing.
export const wrong = () => new TDigest().add("ten");

console.log(salary, median);
