import type { Command } from "commander";
import { kindOf } from "../notebook/cells/kinds.ts";
import { addDataOptions, type DataFlags } from "./data-option.ts";
import { describeFailure } from "./failure.ts";
import { openNotebook, runNotebook } from "./open-notebook.ts";
import { addTimeoutOption, withSession, type SessionFlags } from "./session.ts";
import { textTable } from "./text-table.ts";
import { addZoneOption, type ZoneFlags } from "./zone-option.ts";

const examples = `
Examples:
  foldbook run latency.md                                (its data lies beside it)
  foldbook run latency.md --data requests=tuesday.csv    (other data for the table "requests")
  foldbook run latency.zip                               (a bundle has its data inside)`;

export function addRunCommand(program: Command): void {
  const command = program
    .command("run")
    .description("run every cell of a notebook and print the results; fails if a cell does")
    .argument("<NOTEBOOK>", "a notebook file, or a bundle");
  addZoneOption(command, "the notebook's");
  addDataOptions(addTimeoutOption(command)).addHelpText("after", examples).action(run);
}

async function run(path: string, flags: DataFlags & SessionFlags & ZoneFlags): Promise<void> {
  const opened = await openNotebook(path, flags);
  await withSession(flags, async (session) => {
    const { steps } = await runNotebook(opened, session);
    for (const [index, { id, cell }] of opened.notebook.cells.entries()) {
      const kind = kindOf(cell);
      const heading = `Cell ${index + 1}, ${kind.label}${"name" in cell ? ` ${JSON.stringify(cell.name)}` : ""}`;
      const { failure, output } = steps.get(id) ?? {};
      if (failure) {
        // A module's id means nothing outside the running notebook; the message names the line.
        const error = Object.assign(new Error(failure.message), { sql: failure.sql });
        session.notify(
          `${heading}, failed: ${describeFailure(error, cell.kind === "sql" ? cell.source : undefined)}\n`,
        );
        process.exitCode = 1;
        continue;
      }
      const pieces = await kind.print(output, session.engine);
      const texts = pieces.map((piece) => (typeof piece === "string" ? piece : textTable(piece)));
      if (texts.length > 0) session.print(`${heading}\n${texts.join("\n")}\n`);
    }
  });
}
