import { expect, test } from "./support/app.ts";
import { expectAccessible } from "./support/axe.ts";

/** Four hours of requests. From 14:05, those on host-7 with build v2 take two seconds longer. */
function requestLog() {
  const lines = Array.from({ length: 14_400 }, (_, second) => {
    const time = new Date(Date.UTC(2026, 4, 1, 12, 0, second)).toISOString();
    const [host, build] = [second % 11, second % 2 ? "v1" : "v2"];
    const isSlow = host === 7 && build === "v2" && time >= "2026-05-01T14:05";
    return `${time},host-${host},${build},${20 + ((second * 7919) % 101) + (isSlow ? 2000 : 0)}`;
  });
  return `time,host,build,latency_ms\n${lines.join("\n")}\n`;
}

test("one click after the drop names the slow rows, and the next shows them", async ({
  app,
  page,
}) => {
  await app.openEmpty();
  await app.addData("requests.csv", requestLog());
  await page.getByRole("button", { name: "Explain the highest values" }).click();
  const findings = app.cell("Explain cell").getByRole("list", { name: "Findings" });
  const sentence = "host is host-7, build is v2 and time is from 2026-05-01 14:05 on";
  await expect(findings.getByRole("listitem")).toHaveText([new RegExp(`^${sentence}`)]);
  await expectAccessible(page);

  await findings.getByRole("button", { name: "Filter by it" }).click();
  await expect(app.cell("Group by cell groups")).toContainText("Only rows where host = host-7");
  await app.reload();
  await expect(findings).toContainText(sentence);
  await app.settled();

  const report = await app.openReport();
  await expect(report.getByRole("list", { name: "Findings" })).toContainText(sentence);
});
