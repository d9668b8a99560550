import { expect, test } from "vitest";
import { commandFolder } from "../support/command.ts";
import { sqlCell } from "../support/notebook.ts";

const { foldbook } = commandFolder({
  "log.csv": "ts\n2026-05-01T23:30:00Z\n",
  "notes.md": `---\nfoldbook: 1\nzone: Asia/Tokyo\n---\n${sqlCell("times", "FROM log")}`,
});

test("--time-zone is the zone of the query and of the times that it prints", async () => {
  const sql =
    "SELECT ts, ts::TIMESTAMPTZ::DATE AS day, from_utc_timestamp(ts, 'Asia/Tokyo') AS tokyo FROM log";
  const { stdout } = await foldbook(
    "query",
    sql,
    "--data",
    "log.csv",
    "--format",
    "csv",
    "--time-zone",
    "asia/kathmandu",
  );
  expect(stdout).toContain("2026-05-02T05:15:00+05:45,2026-05-02,2026-05-02T08:30:00");
});

test("it takes the place of a notebook's zone, and must be a zone", async () => {
  const run = (zone: string) =>
    foldbook("run", "notes.md", "--data", "log.csv", "--time-zone", zone);
  expect((await run("America/St_Johns")).stdout).toContain("21:00:00-02:30");
  expect(await run("Berlin")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("“Berlin” is not a time zone"),
  });
});
