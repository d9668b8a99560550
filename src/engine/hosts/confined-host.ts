import { spawn } from "node:child_process";
import { readFile } from "node:fs/promises";
import { Deserializer, Serializer } from "node:v8";
import { MessageChannel } from "node:worker_threads";
import { confinedProgram } from "./confined-program.ts";
import type { Host, RunningWorker } from "./host.ts";
import { nodeHost } from "./node-host.ts";

const heapMegabytes = 512;
const memoryMegabytes = 1024;

const { allowedNodeEnvironmentFlags: knownFlags } = process;

const flags = [
  // With nothing allowed: no files, processes, threads or addons and, from Node 25, no network.
  knownFlags.has("--permission") ? "--permission" : "--experimental-permission",
  // Code that got hold of one of Node's own objects could not compile or change anything with it.
  "--disallow-code-generation-from-strings",
  "--frozen-intrinsics",
  // Without it, Node refuses `import()` by throwing such an object.
  "--experimental-vm-modules",
  `--max-old-space-size=${heapMegabytes}`,
  "--no-warnings",
];

/**
 * Like Node's host, for functions that are not trusted. They run in a process of their own that has
 * no rights, inside a context that has only the language. DuckDB is locked down in every host.
 */
export function confinedHost(): Host {
  const host = nodeHost(1);
  return {
    ...host,
    startWorker: async (name, onCrash) =>
      name === "database"
        ? host.startWorker(name, onCrash)
        : startConfined(await host.loadScript("aggregation-worker"), onCrash),
  };
}

function startConfined(script: string, onCrash: (cause: string) => void): RunningWorker {
  const child = spawn(process.execPath, [...flags, "--eval", confinedProgram], {
    env: {},
    stdio: ["ignore", "ignore", "ignore", "ipc"],
    serialization: "advanced",
  });
  const { port1, port2 } = new MessageChannel();
  // A message that cannot be sent means that the process is gone, which its exit reports.
  const send = (message: Buffer | string): void => void child.send(message, () => {});
  send(script);
  port2.on("message", (message) => send(pack(message)));
  child.on("message", (bytes: Buffer) => port2.postMessage(unpack(bytes)));

  let isOver = false;
  function terminate(): void {
    isOver = true;
    clearInterval(watch);
    process.off("exit", terminate);
    port2.close();
    child.kill("SIGKILL");
  }
  function crash(cause: string): void {
    if (isOver) return;
    terminate();
    onCrash(cause);
  }
  // Typed arrays are outside the heap, and so outside its limit.
  const watch = setInterval(async () => {
    if ((await megabytesOf(child.pid)) > memoryMegabytes) crash("it ran out of memory");
  }, 50);
  process.on("exit", terminate);
  child.on("error", (error) => crash(error.message));
  child.on("exit", (code, signal) =>
    crash(signal === "SIGABRT" || code === 134 ? "it ran out of memory" : "it exited"),
  );
  return { port: port1 as unknown as MessagePort, terminate };
}

/** Node's own serializer would make all of a message's typed arrays share one ArrayBuffer. */
function pack(message: unknown): Buffer {
  const serializer = new Serializer();
  serializer.writeHeader();
  serializer.writeValue(message);
  return serializer.releaseBuffer();
}

function unpack(bytes: Buffer): unknown {
  const deserializer = new Deserializer(bytes);
  deserializer.readHeader();
  return deserializer.readValue();
}

/** The memory that a process holds. Only Linux tells it this way; elsewhere this gives 0. */
async function megabytesOf(pid: number | undefined): Promise<number> {
  const status = await readFile(`/proc/${pid}/status`, "utf8").catch(() => "");
  return Number(/^VmRSS:\s*(\d+)/m.exec(status)?.[1] ?? 0) / 1024;
}
