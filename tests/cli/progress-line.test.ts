import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ProgressLine } from "../../src/cli/progress-line.ts";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function writtenDuring(milliseconds, isTTY) {
  const written = [];
  const line = new ProgressLine({ isTTY, columns: 80, write: (text) => written.push(text) });
  line.show({ step: "Folding rows", share: 0.25 });
  vi.advanceTimersByTime(milliseconds);
  line.clear();
  return written;
}

test("long work shows its progress on a terminal, and then clears the line", () => {
  expect(writtenDuring(2000, true).slice(-2)).toEqual([
    "\rFolding rows  █████░░░░░░░░░░░░░░░ 25%  2 s\x1b[K",
    "\r\x1b[K",
  ]);
});

test("short work, and work that is not on a terminal, shows nothing", () => {
  expect(writtenDuring(200, true)).toEqual([]);
  expect(writtenDuring(2000, false)).toEqual([]);
});
