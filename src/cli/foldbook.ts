#!/usr/bin/env node
import { Command } from "commander";
import { description, version } from "../../package.json";
import { addCheckCommand } from "./check.ts";
import { addExportCommand } from "./export.ts";
import { describeFailure } from "./failure.ts";
import { addGradeCommand } from "./grade.ts";
import { addQueryCommand } from "./query.ts";
import { addRunCommand } from "./run.ts";
import { addServeCommand } from "./serve.ts";

const program = new Command("foldbook")
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see the options and some examples.");

addServeCommand(program);
addQueryCommand(program);
addRunCommand(program);
addCheckCommand(program);
addExportCommand(program);
addGradeCommand(program);

// A reader such as `head` may leave before the last row, and that is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") console.error(describeFailure(error));
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

try {
  await program.parseAsync();
} catch (error) {
  console.error(describeFailure(error));
  process.exitCode = 1;
}
