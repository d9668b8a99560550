/** Writes `recorded.json` for the version in package.json, from this checkout's build. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { parseNotebook, serializeNotebook } from "../../src/notebook/file.ts";
import { packNotebook } from "../../src/notebook/share-link.ts";
import { parseAddress } from "../../src/ui/workspace/address.ts";
import * as answers from "./answers.ts";
import { builtLibrary, projectOf, releasesFolder } from "./built.ts";
import { offered } from "./offered.ts";

const pathOf = (name: string) => join(releasesFolder, version, name);

export async function record() {
  if (existsSync(pathOf("recorded.json"))) {
    throw new Error(`${version} is recorded already. A release's record never changes.`);
  }
  const { calls, commands, links } = JSON.parse(readFileSync(pathOf("uses.json"), "utf8"));
  const notebook = parseNotebook(readFileSync(pathOf("notebook.md"), "utf8"));
  writeFileSync(pathOf("notebook.md"), serializeNotebook(notebook));

  const names: Record<string, string[]> = {};
  for (const [area, list] of Object.entries(offered)) names[area] = await list();
  for (const [name] of names.functions.map((line) => line.split("/"))) {
    if (calls.some((call) => call.startsWith(`${name}(`))) continue;
    throw new Error(`Add a call of ${name} to uses.json.`);
  }

  const { folder, remove } = projectOf(version);
  try {
    for (const command of commands) command.answer = await answers.commandAnswer(folder, command);
    const recorded = {
      names,
      program: await answers.programAnswers(folder),
      calls: await answers.callAnswers(folder, calls),
      commands,
      links: Object.fromEntries(links.map((link) => [link, parseAddress(link)])),
      notebook: {
        link: `#share=${await packNotebook(notebook)}`,
        contents: answers.contentsOf(notebook),
        answers: await answers.notebookAnswers(folder),
      },
      digests: await storedDigests(),
    };
    writeFileSync(pathOf("recorded.json"), `${JSON.stringify(recorded, null, 2)}\n`);
  } finally {
    remove();
  }
}

async function storedDigests() {
  const { Encoders, TDigest } = await builtLibrary();
  const skewed = Array.from({ length: 20_000 }, (_, i) => 1e5 / (1 + ((i * 7919) % 20_011)));
  const digests = {
    empty: new TDigest(),
    exact: new TDigest().addAll([10, 20, 20, 35.5]),
    compressed: new TDigest().addAll(skewed),
    "whole numbers": new TDigest(20).addAll(skewed.map(Math.round)),
    infinite: new TDigest(20).addAll([-Infinity, ...skewed, Infinity]),
    "a count beyond 2^31": new TDigest().add(10, 2 ** 32).add(20, 2 ** 33),
  };
  const stored = [];
  for (const [name, digest] of Object.entries(digests)) {
    for (const writer of ["avl", "merging", "encoder"]) {
      const bytes = writer === "encoder" ? Encoders.tdigest.encode(digest) : digest.toBytes(writer);
      const entry = { name, writer, base64: Buffer.from(bytes).toString("base64") };
      stored.push({ ...entry, answers: await answers.digestAnswers(entry) });
    }
  }
  return stored;
}
