import { strToU8, zipSync } from "fflate";
import { jobFiles } from "../../spark/files.ts";
import type { SparkJob } from "../../spark/job.ts";
import { download } from "../download.ts";

export function downloadJob(job: SparkJob): void {
  const files = Array.from(jobFiles(job), ([path, text]) => [path, strToU8(text)] as const);
  const zip = zipSync(Object.fromEntries(files));
  download(`${job.title} for Spark.zip`, new Blob([zip], { type: "application/zip" }));
}
