import { expect, test } from "vitest";
import { TaskQueue } from "../../src/engine/task-queue.ts";

test("a task aborted in the queue rejects at once, and those behind it still wait their turn", async () => {
  const queue = new TaskQueue();
  const ran = [];
  const controller = new AbortController();
  let release;
  const released = new Promise((resolve) => (release = resolve));

  const first = queue.add(() => released.then(() => Promise.reject(new Error("first failed"))));
  const second = queue.add(async () => ran.push("second"), controller.signal);
  const third = queue.add(async () => ran.push("third"));
  controller.abort(new Error("stopped"));
  await expect(second).rejects.toThrow("stopped");
  await new Promise(setImmediate);
  expect(ran).toEqual([]);

  release();
  await expect(first).rejects.toThrow("first failed");
  await third;
  expect(ran).toEqual(["third"]);
});
