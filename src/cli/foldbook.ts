#!/usr/bin/env node
import { Command } from "commander";
import { description, version } from "../../package.json";
import { describeFailure } from "./failure.ts";
import { addServeCommand } from "./serve.ts";

const program = new Command("foldbook")
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see the options and some examples.");

addServeCommand(program);

try {
  await program.parseAsync();
} catch (error) {
  console.error(describeFailure(error));
  process.exitCode = 1;
}
