import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Command } from "commander";
import { afterAll, expect, test } from "vitest";
import { addDataOptions, loadRequests } from "../../src/cli/data-option.ts";
import { mergeOptions, type ReadOptions } from "../../src/ingest/request.ts";
import { load } from "./loading.ts";

const folder = mkdtempSync(join(tmpdir(), "foldbook-"));
afterAll(() => rmSync(folder, { recursive: true }));

function write(name: string, text: string) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return path;
}

function requests(args: string[]) {
  const command = addDataOptions(new Command().exitOverride().configureOutput({ writeErr() {} }));
  return loadRequests(command.parse(args, { from: "user" }).opts());
}

test("flags override how a file is read", async () => {
  const path = write("My sales.txt", "junk\nday:kg:code\n03/04/2024:1,250:7\n");
  const flags = "--delimiter : --header-row 2 --decimal-mark , --date-order dmy --type code=text";
  const [{ table, files, options }] = await requests(["--data", path, ...flags.split(" ")]);
  expect(table).toBe("my_sales");
  expect(await load(files, options)).toMatchObject({
    rows: [["2024-04-03", "1.25", "7"]],
    types: ["DATE", "DOUBLE", "VARCHAR"],
    notices: [],
  });
});

test("a log's pattern is a flag", async () => {
  const path = write("app.log", "took 12 ms\nstopping\n");
  const [{ files, options }] = await requests(["--data", path, "--pattern", "took (?<ms>\\d+)"]);
  expect(await load(files, options)).toMatchObject({ rows: [["12"]], leftOut: 1 });
});

test("flags win over a notebook's options, and leave the rest", async () => {
  const kept: ReadOptions = { sheet: "Q1", dateOrder: "dmy", columns: { a: { decimalMark: "," } } };
  const args = ["--data", write("a.csv", "a"), "--date-order", "mdy", "--type", "a=number"];
  expect(mergeOptions(kept, (await requests(args))[0].options)).toEqual({
    sheet: "Q1",
    dateOrder: "mdy",
    columns: { a: { decimalMark: ",", type: "number" } },
  });
});

test("a folder that Spark wrote is one table, with its partition columns", async () => {
  write("events/_SUCCESS", "");
  write("events/year=2023/.part-0.csv.crc", "\0\0");
  write("events/year=2023/part-0.csv", "k,n\na,1\n");
  write("events/year=2024/part-0.csv", "k,n\nb,2\n");
  const [{ table, files }] = await requests(["--data", join(folder, "events")]);
  expect(table).toBe("events");
  expect((await load(files)).rows.join(" ")).toBe("a,1,2023 b,2,2024");
});

test("a repeated name joins files", async () => {
  const [a, b] = [write("a.csv", "n\n1"), write("b.csv", "n\n2")];
  const made = await requests(["--data", `t=${a}`, "--data", `T=${b}`, "--data", a]);
  expect(made.map(({ table, files }) => [table, files.length])).toEqual([
    ["t", 2],
    ["a", 1],
  ]);
});

test("mistakes say what to give instead", async () => {
  await expect(requests(["--data", "nowhere.csv"])).rejects.toThrow("There is no file nowhere.csv");
  expect(() => requests(["--type", "a=float"])).toThrow("one of text, integer, number");
  expect(() => requests(["--delimiter", "::"])).toThrow("Give one character");
});
