import { once } from "node:events";
import { createServer } from "node:http";
import { expect, test } from "./support/app.ts";

test.use({ allowedErrors: /Content Security Policy|Request to http:\/\/127\.0\.0\.1/ });

/** Each attempt starts when the module loads. SQL then asks how it went. */
const attempts = (url: string) => `import { udf } from "foldbook";
const url = "${url}";
const evaluate = (code: string) => new Function("url", code)(url);
const opened = (target: any) =>
  new Promise((resolve, reject) => Object.assign(target, {
    onopen: resolve, onsuccess: resolve, onmessage: resolve, onerror: reject,
  }));
const inner = "fetch('" + url + "').then(() => postMessage(1), () => postMessage(0))";
const attempts: Record<string, () => unknown> = {
  arithmetic: () => evaluate("return 1 + 1"),
  fetch: () => fetch(url, { mode: "no-cors" }),
  import: () => evaluate("return import(url)"),
  importScripts: () => evaluate("importScripts(url)"),
  xhr: () => evaluate("const x = new XMLHttpRequest(); x.open('GET', url, false); x.send()"),
  webSocket: () => opened(new WebSocket(url.replace("http", "ws"))),
  eventSource: () => opened(new EventSource(url)),
  font: () => new FontFace("f", "url(" + url + ")").load(),
  innerWorker: async () => {
    const answer: any = await opened(new Worker(URL.createObjectURL(new Blob([inner]))));
    if (!answer.data) throw new Error("refused");
  },
  indexedDB: () => opened(indexedDB.open("foldbook")),
  caches: () => evaluate("return caches.keys()"),
  files: () => evaluate("return navigator.storage.getDirectory()"),
  page: () => evaluate("return parent.document.title"),
};
const outcomes = new Map<string, string>();
for (const [name, attempt] of Object.entries(attempts)) {
  Promise.resolve().then(attempt).then(() => "worked", () => "refused").then((o) => outcomes.set(name, o));
}
export const attemptsThat = udf((outcome: string) =>
  Object.keys(attempts).filter((name) => (outcomes.get(name) ?? "wait") === outcome).join(" "));`;

test("functions and SQL reach neither the network nor the app's storage", async ({ app, page }) => {
  let connections = 0;
  const server = createServer((_, response) => {
    response.writeHead(200, {
      "Access-Control-Allow-Origin": "*",
      "Content-Type": "text/javascript",
    });
    response.end("1");
  });
  server.on("connection", () => connections++).listen(0, "127.0.0.1");
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/x.csv`;

  try {
    await app.openEmpty();
    await app.addCell("Function", attempts(url));
    const sql = await app.addCell("SQL");
    let asked = 0;
    await expect(async () => {
      await app.run(sql, `SELECT ${++asked}, attemptsThat('worked'), length(attemptsThat('wait'))`);
      await expect.poll(async () => (await app.rows(sql))[0]?.[0]).toBe(String(asked));
      expect(await app.rows(sql)).toEqual([[String(asked), "arithmetic", "0"]]);
    }).toPass({ timeout: 90_000 });

    await app.run(sql, `FROM read_csv('${url}')`);
    await expect(sql.getByRole("alert")).toContainText("x.csv");
    expect(connections).toBe(0);

    // The server would have noticed: the page itself does reach it.
    await page.evaluate((url) => fetch(url), url);
    expect(connections).toBeGreaterThan(0);
  } finally {
    server.close();
  }
});
