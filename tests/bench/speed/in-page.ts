import { createEngine } from "../../../src/engine/create-engine.ts";
import { browserHost } from "../../../src/engine/hosts/browser-host.ts";
import { jobsOn } from "./jobs.ts";

const jobs = jobsOn(createEngine(browserHost()), async () =>
  (await fetch("flights.parquet")).blob(),
);
Object.assign(globalThis, { jobs });
