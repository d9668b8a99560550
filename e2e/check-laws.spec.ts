import { expect, test } from "./support/app.ts";

const source = `import { aggregator, Encoders } from "foldbook";

export const weak = aggregator({
  zero: () => 0,
  reduce: (n, word: string) => n + Number([...word].reverse().join("") === "drowssap"),
  merge: (a, b) => Math.max(a, b),
  finish: (n) => n,
});
export const misspelt = aggregator({
  zero: () => ({ sum: 0 }),
  reduce: (b, x: number) => ({ sum: b.summ + x }),
  merge: (a, b) => ({ sum: a.sum + b.sum }),
  finish: (b) => b.sum,
});
export const lastWord = aggregator({
  ordered: true,
  zero: (): string | null => null,
  reduce: (_, word: string) => word,
  merge: (a, b) => b ?? a,
  finish: (last) => last,
});
export const words = aggregator({
  zero: () => new Map<string, number>(),
  reduce: (seen, word: string) => seen.set(word, word.length),
  merge: (a, b) => new Map([...b, ...a]),
  finish: (seen) => seen,
  outputEncoder: Encoders.map(Encoders.string, Encoders.int),
});`;

test("a verdict says what it rests on, and follows the rows that cells pass", async ({
  app,
  page,
}) => {
  await app.openNotebook(
    [
      "```ts cell=function",
      source,
      "```",
      '```sql cell=sql {"name":"logins"}',
      "FROM (VALUES ('hunter2'), ('password'), ('letmein')) AS t(word)",
      "```",
      "```yaml cell=lifecycle",
      "{ function: words, arguments: [word], table: logins }",
      "```",
    ].join("\n"),
  );
  const laws = (name: string) => page.getByRole("region", { name: `Laws of ${name}` });
  await expect(laws("weak")).toContainText(/is not checked.*the buffer never changed/);
  await expect(laws("misspelt")).toContainText(/fails in reduce.*It reads summ/);
  await expect(laws("lastWord")).toContainText(/keeps all 5 laws for ordered rows.*ORDER BY/);
  await expect(laws("words")).toContainText("keeps all 6 laws");
  await expect(
    page.getByRole("table", { name: "Answers" }).getByRole("cell", { name: "same" }),
  ).toBeVisible();

  const sql = await app.addCell(
    "SQL",
    "SELECT weak(word), lastWord(word), words(word) FROM logins",
  );
  await expect(sql).toContainText("lastWord depends on the order of its rows");
  await expect(laws("weak")).toContainText(/breaks a law.*"password".*real rows from query/);

  await app.run(sql, "SELECT weak(upper(word)) FROM logins");
  await expect(laws("weak")).toContainText("is not checked");
});
