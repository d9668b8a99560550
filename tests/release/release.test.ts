import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { parseNotebook } from "../../src/notebook/file.ts";
import { unpackNotebook } from "../../src/notebook/share-link.ts";
import { parseAddress } from "../../src/ui/workspace/address.ts";
import * as answers from "./answers.ts";
import { projectOf, releasesFolder } from "./built.ts";
import { offered } from "./offered.ts";

describe.each(readdirSync(releasesFolder))("release %s", (version) => {
  const read = (name: string) => readFileSync(join(releasesFolder, version, name), "utf8");
  const recorded = JSON.parse(read("recorded.json"));
  const { folder, remove } = projectOf(version);
  afterAll(remove);

  describe("a program written for it keeps working", () => {
    test.each(Object.keys(recorded.names))("none of its %s is gone", async (area) => {
      const today = await offered[area]();
      expect(recorded.names[area].filter((name) => !today.includes(name))).toEqual([]);
    });

    test("TypeScript that uses the whole package compiles and answers the same", async () => {
      expect(await answers.programAnswers(folder)).toEqual(recorded.program);
    });

    test("each SQL function answers the same", async () => {
      const { calls } = recorded;
      expect(await answers.callAnswers(folder, Object.keys(calls))).toEqual(calls);
    });

    test.each(recorded.commands)("the command answers the same: $name", async (command) => {
      expect(await answers.commandAnswer(folder, command)).toBe(command.answer);
    });

    test.each(Object.entries(recorded.links))("%s leads to the same place", (link, address) => {
      expect(parseAddress(link)).toMatchObject(address);
    });
  });

  describe("what it stored opens whole", () => {
    const { notebook, digests } = recorded;

    test("a notebook file keeps every setting", () => {
      const opened = parseNotebook(read("notebook.md"));
      expect(answers.contentsOf(opened)).toMatchObject(notebook.contents);
    });

    test("a shared link keeps every setting", async () => {
      const opened = await unpackNotebook(parseAddress(notebook.link).value);
      expect(answers.contentsOf(opened)).toMatchObject(notebook.contents);
    });

    test("the notebook runs to the same rows", async () => {
      expect(await answers.notebookAnswers(folder)).toEqual(notebook.answers);
    });

    test.each(digests)("a digest reads the same: $name, by $writer", async (digest) => {
      expect(await answers.digestAnswers(digest)).toEqual(digest.answers);
    });
  });
});
