import { aggregator, dataset } from "foldbook";
import { expect, test } from "vitest";
import { myAverage } from "../../src/functions/gallery/my-average.ts";

const staff = [
  { team: "red", hired: new Date("2020-01-01"), salary: 3000 },
  { team: "blue", hired: new Date("2021-01-01"), salary: 4500 },
  { team: "red", hired: new Date("2021-01-01"), salary: 3500 },
  { team: null, hired: new Date("2020-01-01"), salary: null },
];
const mean = myAverage.toColumn((employee) => employee.salary).name("mean");

test.each([1, 3, 9])("groups come in order of first appearance, in %i partitions", (partitions) => {
  expect(
    dataset(staff, { partitions })
      .groupBy(({ team }) => team)
      .agg(mean),
  ).toEqual([
    { key: "red", mean: 3250 },
    { key: "blue", mean: 4500 },
    { key: null, mean: null },
  ]);
});

test("keys are compared by content", () => {
  expect(
    dataset(staff)
      .groupBy(({ hired }) => [hired])
      .agg(mean),
  ).toEqual([
    { key: [new Date("2020-01-01")], mean: 3000 },
    { key: [new Date("2021-01-01")], mean: 4000 },
  ]);
});

test("no rows give one row without keys, and none with keys", () => {
  expect(dataset([]).select(mean)).toEqual([{ mean: null }]);
  expect(dataset([]).groupBy(String).agg(mean)).toEqual([]);
});

test("two columns cannot share a name", () => {
  expect(() => dataset(staff).select(mean, mean)).toThrow("Two columns are named mean");
});

test("a throw names the key and the input", () => {
  const strict = aggregator({
    ...myAverage,
    reduce(buffer, salary) {
      if (salary > 4000) throw new Error("Too much");
      return buffer;
    },
  });
  const column = strict.toColumn((employee) => employee.salary).name("strict");
  expect(() =>
    dataset(staff)
      .groupBy(({ team }) => team)
      .agg(column),
  ).toThrow('strict failed in reduce (group "blue"; input 4500): Too much');
});
