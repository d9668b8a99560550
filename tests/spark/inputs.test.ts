import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { jobInput } from "../../src/spark/inputs.ts";
import { testEngine } from "../support/engine.ts";

const engine = testEngine();

async function inputOf(content: string | Uint8Array, options = {}) {
  const files = [{ name: "t.csv", blob: new Blob([content]) }];
  return jobInput(await engine.load({ table: "t", files, options }), files);
}

test.each([
  [",x\n0,1.5\n1,2\n", "a column without a name"],
  ["x,X\na,b\n", "two columns of one name"],
  ["k,x,y\na,1,2\nb,3\nc,4,5\n", "fewer fields on line 3"],
  ["k,x\na,1,\nb,2,\n", "more fields on line 2"],
  ["k|x\n---|---\na|b\n", "between its header and its rows"],
  ["k x\na 1\nb 2\n", "aligned with spaces"],
  ['k,x\n"say \\"hi\\", then",1\n', "quotes written as"],
  ['k,x\n="007",1\n', "quotes written as"],
  ['k,x\n"",1\na,2\n', "empty text"],
  ["k,x\n'+44,1\n", "apostrophes"],
  ["k,x\na,(5)\n", "its column x is not"],
  ["k,x\na,4 Mar 2024\n", "its column x is not"],
  ["k,x\na,88 ms\n", "its column x is interpreted"],
  ['{"ts":1790848800}\n{"ts":1790848801}\n', "its column ts is interpreted"],
  [gzipSync("k,x\na,1\n"), "does not end in .gz"],
])("the job takes Parquet in place of %j", async (content, reason) => {
  expect(await inputOf(content, { interpret: true })).toMatchObject({
    format: "parquet",
    whyUnreadable: expect.stringContaining(reason),
  });
});

test.each([
  ["k,x,at\na,1e3,2024-03-04T00:30:00+01:00\nb,NA,\n", "csv"],
  ["k,x\na,88 ms\n", "csv"],
  ['{"a":{"b":1}}\n{"c":2}\n', "json"],
])("the job reads %j itself", async (content, format) => {
  expect((await inputOf(content)).format).toBe(format);
});

test("a finding that is not known to be harmless is enough", async () => {
  const files = [{ name: "t.csv", blob: new Blob(["k,x\na,1\n"]) }];
  const { table, report } = await engine.load({ table: "t", files, options: {} });
  expect(jobInput({ table, report: { ...report, novelty: true } }, files).format).toBe("parquet");
});
