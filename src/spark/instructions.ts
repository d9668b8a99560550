import { inputPaths } from "./inputs.ts";
import type { SparkJob } from "./job.ts";
import { outputFolders } from "./job-script.ts";

export const buildCommand = "mvn --quiet --file jar/pom.xml package";

/** To be run in the export's folder, with the notebook's file names as the paths. */
export function submitCommand({ inputs }: SparkJob): string {
  const paths = inputPaths(inputs);
  const lines = [
    "spark-submit --jars jar/target/foldbook-spark-4.jar",
    "--conf spark.sql.extensions=foldbook.spark.Extensions",
    "--files functions.js job.py",
    ...inputs.flatMap(({ name, files }) =>
      files.map((file) => {
        const argument = shellWord(`${name}=${paths.get(file)}`);
        return name.startsWith("-") ? `--data=${argument}` : `--data ${argument}`;
      }),
    ),
    "--output results",
  ];
  return lines.join(" \\\n  ");
}

function shellWord(text: string): string {
  return /^[\w=./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** What to do about each file that Spark cannot read, or that shares its name. */
export function inputWarnings({ inputs }: SparkJob): string[] {
  const renamed = [...inputPaths(inputs)]
    .filter(([{ name }, path]) => path !== name)
    .map(
      ([{ name }, path]) =>
        `Several files are named ${name}, so the command has one of them as ${path}. Put it there, or give its own path.`,
    );
  const unreadable = inputs
    .filter(({ whyUnreadable }) => whyUnreadable)
    .map(
      ({ name, whyUnreadable }) =>
        `The job takes ${name} as Parquet. Spark cannot read its file as the notebook does, ` +
        `because ${whyUnreadable}. To convert it, select all of it in a SQL cell and save the rows as Parquet.`,
    );
  return [...unreadable, ...renamed];
}

/** The text of the export's `README.md`. Users' names go in code blocks, so they need no escaping. */
export function readme(job: SparkJob): string {
  const written = Array.from(
    outputFolders(job.definitions),
    ([{ name }, folder]) => `results/${folder}  (${name})`,
  );
  const leftOut = job.leftOut.map(({ name, reason }) => `${name}: ${reason}`);
  const section = (title: string, lines: string[]): string[] =>
    lines.length > 0 ? [title, codeBlock(lines.join("\n"))] : [];
  const paragraphs = [
    "# A Foldbook notebook as a Spark job",
    codeBlock(job.title),
    "Build the JAR once, with Java 17 and Maven:",
    codeBlock(buildCommand),
    "Run the job from this folder, with your own `--master` and paths:",
    codeBlock(submitCommand(job)),
    "For Spark 3.5, build with `-Pspark-3.5` and submit `foldbook-spark-3.5.jar`.",
    ...section("It writes a folder of Parquet for each result:", written),
    ...section("About the input:", inputWarnings(job)),
    ...section("These stay in the notebook:", leftOut),
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

function codeBlock(text: string): string {
  const longest = Math.max(2, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longest + 1);
  return `${fence}\n${text}\n${fence}`;
}
