import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { startNodeEngine } from "../../src/engine/node.ts";
import { fileRequest, testEngine } from "../support/engine.ts";
import { probes } from "./fixtures.ts";

const engine = testEngine({ workers: 2 });

beforeAll(async () => {
  await engine.load(fileRequest("loaded", "x\n1\n2\n3\n"));
  await engine.define(probes);
});

/** Makes a table with SQL, and gives what shows later whether DuckDB was replaced. */
async function watchRestarts() {
  await engine.store("made", "SELECT 1 AS x");
  const restarted = vi.fn();
  onTestFinished(engine.onRestart(restarted));
  return async () => {
    expect((await engine.query("SELECT total(x) FROM loaded")).rows).toEqual([[6]]);
    const tables = (await engine.tables()).map(({ name }) => name).sort();
    return { tables, restarts: restarted.mock.calls.length };
  };
}

async function expectToStop(start) {
  const signal = AbortSignal.timeout(400);
  await expect(start({ signal })).rejects.toSatisfy((error) => error === signal.reason);
}

const untouched = { tables: ["loaded", "made"], restarts: 0 };
const restarted = { tables: ["loaded"], restarts: 1 };

test.each([
  ["an endless reduce", "SELECT forever(x) FROM loaded"],
  ["a long query", "SELECT sum(hash(range)) FROM range(1000000000000)"],
])("stopping %s loses nothing", async (_, sql) => {
  const state = await watchRestarts();
  await expectToStop((options) => engine.query(sql, options));
  expect(await state()).toEqual(untouched);
});

test("stopping a module that never finishes loading loses nothing", async () => {
  const state = await watchRestarts();
  await expectToStop((options) => engine.define({ id: "loop", source: "for (;;);" }, options));
  expect(await state()).toEqual(untouched);
});

test("a crashed aggregation worker is replaced", async () => {
  const state = await watchRestarts();
  await expect(engine.query("SELECT quit(1)")).rejects.toThrow(/crashed.*replaced/);
  expect(await state()).toEqual(untouched);
});

test("a DuckDB that will not stop is replaced, and gets back its files and functions", async () => {
  await engine.load(fileRequest("dropped", "x\n1\n"));
  await engine.drop("dropped");
  const state = await watchRestarts();
  const oneLongStep = "SELECT levenshtein(repeat('ab', 500000), repeat('cd', 500000))";
  await expectToStop((options) => engine.query(oneLongStep, options));
  expect(await state()).toEqual(restarted);
});

test("a DuckDB that runs out of memory is replaced", async () => {
  const state = await watchRestarts();
  await expect(
    engine.query("SELECT repeat('x', range + 4200000000) FROM range(1)"),
  ).rejects.toThrow(/ran out of memory/);
  expect(await state()).toEqual(restarted);
});

test("closing ends the running task and refuses the next", async () => {
  const engine = startNodeEngine({ workers: 1 });
  await engine.define(probes);
  const outcomes = Promise.allSettled([engine.query("SELECT forever(1)"), engine.tables()]);
  await new Promise((resolve) => setTimeout(resolve, 100));
  await engine.close();
  for (const { reason } of await outcomes) expect(reason.message).toContain("closed");
});
