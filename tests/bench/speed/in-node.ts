import { openAsBlob } from "node:fs";
import { startNodeEngine } from "../../../src/engine/node.ts";
import { jobsOn } from "./jobs.ts";

const jobs = jobsOn(startNodeEngine(), () => openAsBlob("app/flights.parquet"));

process.on("message", ({ job, args }) =>
  jobs[job](...args).then(
    (result) => process.send({ result }),
    (error) => process.send({ error: error.message }),
  ),
);
process.on("disconnect", () => process.exit());
