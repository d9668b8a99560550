import { openFile } from "./open-path.ts";
import type { Command } from "commander";
import type { Engine, Progress, TaskOptions } from "../engine/engine.ts";
import { startNodeEngine } from "../engine/node.ts";
import type { Signature } from "../functions/signature.ts";
import type { LoadRequest } from "../ingest/request.ts";
import { seconds } from "./arguments.ts";
import { noticeWithFlags } from "./data-option.ts";
import { ProgressLine } from "./progress-line.ts";

export interface SessionFlags {
  timeout?: number;
}

/** What a command has while its engine runs. */
export interface CommandSession {
  engine: Engine;
  /** For every engine call: the time limit, and progress on a terminal. */
  options: Required<TaskOptions>;
  /** Writes a line of results to standard output. */
  print(text: string): void;
  /** Writes a line to standard error. */
  notify(text: string): void;
  /** Loads files and passes on what was noticed in them. */
  load(requests: LoadRequest[]): Promise<void>;
  /** Defines the functions of a TypeScript file. Its path is the module's id. */
  define(path: string): Promise<Signature[]>;
}

export function addTimeoutOption(command: Command): Command {
  return command.option("--timeout <SECONDS>", "stop and fail after this long", seconds);
}

/** Starts an engine for `work`, and closes it however that ends. */
export async function withSession<T>(
  { timeout }: SessionFlags,
  work: (session: CommandSession) => Promise<T>,
): Promise<T> {
  const engine = startNodeEngine();
  const line = new ProgressLine(process.stderr);
  const limit = new AbortController();
  const options = { signal: limit.signal, onProgress: (progress: Progress) => line.show(progress) };
  const writer = (stream: NodeJS.WriteStream) => (text: string) => {
    line.clear();
    stream.write(`${text}\n`);
  };
  const notify = writer(process.stderr);

  async function load(requests: LoadRequest[]) {
    for (const request of requests) {
      const { report } = await engine.load(request, options);
      for (const notice of report.notices) notify(`${request.table}: ${noticeWithFlags(notice)}`);
    }
  }

  async function define(path: string) {
    return engine.define({ id: path, source: await (await openFile(path)).text() }, options);
  }

  let timer: NodeJS.Timeout | undefined;
  try {
    if (timeout !== undefined) {
      // The clock starts once the engine is up.
      await engine.tables();
      const reason = new Error(`Stopped after ${timeout} s, the limit that --timeout set.`);
      timer = setTimeout(() => limit.abort(reason), Math.min(timeout * 1000, 2 ** 31 - 1));
    }
    return await work({ engine, options, print: writer(process.stdout), notify, load, define });
  } finally {
    clearTimeout(timer);
    line.clear();
    await engine.close();
  }
}
