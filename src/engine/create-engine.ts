import { checkTableSize } from "../ingest/limits.ts";
import type { LoadRequest } from "../ingest/request.ts";
import type { Task } from "./cluster.ts";
import { defaultPartitions, type Engine, type Loaded, type SqlOptions } from "./engine.ts";
import type { Host } from "./hosts/host.ts";
import type { Remote } from "./rpc.ts";
import { Supervisor } from "./supervisor.ts";
import { unlessAborted } from "./waiting.ts";
import type { Driver, Noticed, SqlSettings } from "./workers/driver.ts";

const tableKey = (table: string) => `table ${table.toLowerCase()}`;
const moduleKey = (module: string) => `module ${module}`;

/** Gives the Driver the SQL as it is meant, with its settings, and passes on its notices. */
function sqlTask<Result>(
  sql: string,
  options: SqlOptions = {},
  send: (driver: Remote<Driver>, sql: string, settings: SqlSettings) => Promise<Noticed<Result>>,
): Task<Result> {
  const { partitions = defaultPartitions, zone, fromForm, userFunctions, onNotice } = options;
  return async (driver) => {
    const meant = userFunctions ? await driver.qualifyCalls(sql, userFunctions) : sql;
    const { result, notices } = await send(driver, meant, { partitions, zone, fromForm });
    for (const message of notices) onNotice?.(message);
    return result;
  };
}

/** Returns at once. Tasks wait for the engine's download and start, and report their progress. */
export function createEngine(host: Host): Engine {
  const supervisor = new Supervisor(host);
  const { replay, restartListeners } = supervisor;

  /** Like `task`, and once it has succeeded a restart runs it again. */
  function remembered<T>(key: string, task: Task<T>): Task<T> {
    return async (...args) => {
      const result = await task(...args);
      replay.set(key, task);
      return result;
    };
  }

  function loading(request: LoadRequest): Task<Loaded> {
    return async (driver, signal, onProgress) => {
      if (!(await driver.hasReaders())) {
        onProgress?.({ step: "Loading the file readers" });
        await driver.addReaders(await unlessAborted(host.loadScript("file-readers"), signal));
      }
      checkTableSize(request.files.map(({ name, blob }) => ({ name, size: blob.size })));
      const files = [];
      for (const { name, blob } of request.files) {
        files.push({ name, blob: await host.shareable(blob, signal) });
      }
      signal.throwIfAborted();
      return driver.load({ ...request, files });
    };
  }

  return {
    load(request, options) {
      const task = loading(request);
      return supervisor.run(
        request.preview ? task : remembered(tableKey(request.table), task),
        options,
      );
    },
    drop: (table) =>
      supervisor.run((driver) => {
        replay.delete(tableKey(table));
        return driver.drop(table);
      }),
    tables: () => supervisor.run((driver) => driver.tables()),
    define(module, options) {
      const key = moduleKey(module.id);
      const task = remembered(key, (driver) => driver.define(module));
      return supervisor.run((driver, signal) => {
        replay.delete(key);
        return task(driver, signal);
      }, options);
    },
    undefine: (module) =>
      supervisor.run((driver) => {
        replay.delete(moduleKey(module));
        return driver.undefine(module);
      }),
    signatures: () => supervisor.run((driver) => driver.signatures()),
    query: (sql, options) =>
      supervisor.run(
        sqlTask(sql, options, (driver, ...given) => driver.query(...given)),
        options,
      ),
    store(table, sql, options) {
      const task = sqlTask(sql, options, async (driver, ...given) => {
        const stored = await driver.store(table, ...given);
        replay.delete(tableKey(table));
        return stored;
      });
      return supervisor.run(task, options);
    },
    arguments: (sql, options) =>
      supervisor.run(
        sqlTask(sql, options, (driver, ...given) => driver.arguments(...given)),
        options,
      ),
    check: (request, options) => supervisor.run((driver) => driver.check(request), options),
    trace: (request, options) => supervisor.run((driver) => driver.trace(request), options),
    replaceWorkers: () => supervisor.replaceWorkers(),
    onRestart(listener) {
      restartListeners.add(listener);
      return () => restartListeners.delete(listener);
    },
    onPrint: (listener) => void supervisor.printListeners.add(listener),
    close: async () => supervisor.close(),
  };
}
