import { startBrowserEngine } from "../../../src/engine/browser.ts";
import { jobsOn } from "./jobs.ts";

const jobs = jobsOn(startBrowserEngine(), async () => (await fetch("flights.parquet")).blob());
Object.assign(globalThis, { jobs });
