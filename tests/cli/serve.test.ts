import { once } from "node:events";
import { createServer, get } from "node:http";
import { describe, expect, onTestFinished, test } from "vitest";
import { commandFolder, startFoldbook } from "../support/command.ts";

const { foldbook } = commandFolder();

async function serve(...args) {
  const child = startFoldbook(args, { env: { PATH: process.env.PATH } });
  onTestFinished(() => void child.kill());
  const [line] = await once(child.stdout, "data");
  return new URL(/http:\S+/.exec(String(line))[0]);
}

/** Unlike `fetch`, this sends the path just as it is written. */
async function statusOf({ hostname, port }, path) {
  const [response] = await once(get({ hostname, port, path }), "response");
  response.resume();
  return response.statusCode;
}

async function occupy(port) {
  const server = createServer().listen(port, "127.0.0.1");
  onTestFinished(() => void server.close());
  // If another program holds the port, it is just as busy.
  await once(server, "listening").catch(() => {});
  return server.address()?.port ?? port;
}

describe("foldbook", () => {
  test("serves the app on 127.0.0.1 and prints its address, with no display", async () => {
    const address = await serve("--port", "0");
    expect(address.hostname).toBe("127.0.0.1");
    const page = await fetch(address);
    expect(page.headers.get("cache-control")).toBe("no-cache");
    const script = /src="([^"]+\.js)"/.exec(await page.text())[1];
    const response = await fetch(new URL(script, address));
    expect(response.headers.get("content-type")).toContain("javascript");
  });

  test("gives out the app's files and nothing else", async () => {
    const address = await serve("--port", "0", "--no-open");
    expect(await statusOf(address, "/licenses.txt")).toBe(200);
    const paths = [
      "/../cli/foldbook.js",
      "/../../package.json",
      "/%2e%2e/%2e%2e/package.json",
      "/assets/..%2f..%2fcli%2ffoldbook.js",
      "/..\\..\\package.json",
      "/assets/",
      "/%00",
      "/%E0%A4%A",
    ];
    for (const path of paths) expect(await statusOf(address, path), path).toBe(404);
  });

  test("moves to a free port when the default one is busy", async () => {
    await occupy(4747);
    const address = await serve("--no-open");
    expect(address.port).not.toBe("4747");
    expect(await statusOf(address, "/")).toBe(200);
  });

  test("fails when the port it was given is busy", async () => {
    const port = await occupy(0);
    expect(await foldbook("--port", String(port))).toEqual({
      code: 1,
      stdout: "",
      stderr: `Port ${port} is in use. Choose another with --port.\n`,
    });
  });

  test("refuses a command that it does not have", async () => {
    const { code, stderr } = await foldbook("qeury");
    expect(code).toBe(1);
    expect(stderr).toContain("unknown command 'qeury'");
  });

  test.each(["", "query", "run", "check", "export"])("%s --help shows examples", async (name) => {
    const { code, stdout } = await foldbook(...[name, "--help"].filter(Boolean));
    expect(code).toBe(0);
    expect(stdout).toMatch(new RegExp(`Examples?:[^]*foldbook ${name}`));
  });
});
