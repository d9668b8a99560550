import { fork } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import sirv from "sirv";
import { build } from "vite";
import { browserOptions } from "../../../e2e/support/browser.ts";
import { scriptPlugin } from "../../../tooling/script-plugin.ts";
import config from "../../../vite.config.ts";
import type { Jobs } from "./jobs.ts";

/** A fresh engine, in a browser or a process of its own. */
export interface Place {
  run<Job extends keyof Jobs>(job: Job, ...args: Parameters<Jobs[Job]>): ReturnType<Jobs[Job]>;
  /** The most resident memory that its processes have had, in bytes. Known only on Linux. */
  peakMemory(): Promise<number>;
  close(): Promise<void>;
}

/** Builds the jobs into `folder` as the app and the command are built, so both run as released. */
export async function buildJobs(folder: string) {
  const { base, resolve, define } = config;
  const shared = { base, resolve, define, configFile: false, publicDir: false, logLevel: "error" };
  // DDSketch asks for this only to serialise a sketch.
  const external = ["protobufjs/minimal"];
  await build({
    ...shared,
    root: "tests/bench/speed",
    plugins: [scriptPlugin()],
    build: {
      outDir: join(folder, "app"),
      reportCompressedSize: false,
      rolldownOptions: { external },
    },
  });
  await build({
    ...shared,
    ssr: { noExternal: true },
    build: {
      ssr: "tests/bench/speed/in-node.ts",
      outDir: join(folder, "cli"),
      rolldownOptions: { external, output: { entryFileNames: "jobs.mjs" } },
    },
  });
  const flights = "node_modules/vega-datasets/data/flights-3m.parquet";
  copyFileSync(flights, join(folder, "app/flights.parquet"));
}

/** Serves a folder, and starts a Chromium with an empty page. */
export async function launchChromium(folder: string) {
  const server = createServer(sirv(folder)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const browser = await chromium.launch(browserOptions());
  const baseURL = `http://127.0.0.1:${server.address().port}/`;
  const viewport = { width: 1440, height: 900 };
  const page = await browser.newPage({ baseURL, viewport, serviceWorkers: "block" });
  page.setDefaultTimeout(120_000);
  async function close() {
    await browser.close();
    server.close();
  }
  return { browser, page, close };
}

async function openChromium(folder: string): Promise<Place> {
  const { browser, page, close } = await launchChromium(join(folder, "app"));
  await page.goto("./");
  return {
    run: (job, ...args) =>
      page.evaluate(([job, args]) => globalThis.jobs[job](...args), [job, args]),
    async peakMemory() {
      const session = await browser.newBrowserCDPSession();
      const { processInfo } = await session.send("SystemInfo.getProcessInfo");
      const renderers = processInfo.filter(({ type }) => type === "renderer");
      return Math.max(...renderers.map(({ id }) => peakMemoryOf(id)));
    },
    close,
  };
}

async function openNode(folder: string): Promise<Place> {
  const child = fork(join(folder, "cli/jobs.mjs"), { cwd: folder, execArgv: [] });
  const exited = once(child, "exit");
  return {
    async run(job, ...args) {
      child.send({ job, args });
      const died = exited.then(() => [{ error: "The benchmark's process died." }]);
      const [{ result, error }] = await Promise.race([once(child, "message"), died]);
      if (error) throw new Error(error);
      return result;
    },
    peakMemory: async () => peakMemoryOf(child.pid),
    async close() {
      child.kill();
      await exited;
    },
  };
}

function peakMemoryOf(pid: number) {
  const status = `/proc/${pid}/status`;
  if (!existsSync(status)) return NaN;
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(status, "utf8"))?.[1]);
}

export const places = { Chromium: openChromium, Node: openNode };
