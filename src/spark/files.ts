import { functionsFile } from "./functions-file.ts";
import { readme } from "./instructions.ts";
import type { SparkJob } from "./job.ts";
import { jobScript } from "./job-script.ts";

/** The JAR's sources go with every export, so that the JAR always matches `functions.js`. */
const jarSources = import.meta.glob<string>(["./pom.xml", "./src/main/**/*.scala"], {
  base: "../../spark",
  query: "?raw",
  import: "default",
  eager: true,
});

/** The text of each file of the export, by its path. */
export function jobFiles(job: SparkJob): Map<string, string> {
  return new Map([
    ["README.md", readme(job)],
    ["job.py", jobScript(job)],
    ["functions.js", functionsFile(job.functions)],
    ...Object.entries(jarSources).map(([path, text]) => [`jar/${path.slice(2)}`, text] as const),
  ]);
}
