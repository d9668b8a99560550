import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { gallery } from "../../../src/functions/gallery.ts";
import { functionKind } from "../../../src/notebook/cells/function.ts";
import { parseNotebook } from "../../../src/notebook/file.ts";
import { lessons } from "../../../src/ui/lessons/list.ts";
import { TypeScriptService } from "../../../src/ui/editor/typescript/service.ts";

const service = new TypeScriptService();
const starter = functionKind.schema.parse({ kind: "function" }).source;
const imports = 'import { aggregator, dataset, Encoders, TDigest } from "foldbook";\n';

/** The source without its `|`, and where that stood. */
function cursorIn(code: string) {
  const source = imports + code;
  return [source.replace("|", ""), source.indexOf("|")] as const;
}

function underlined(source: string) {
  return service.errors(source).map(({ from, to }) => source.slice(from, to));
}

test.each([{ name: "a new cell", source: starter }, ...gallery])(
  "$name has no error",
  ({ source }) => {
    expect(service.errors(source)).toEqual([]);
  },
);

test.each(lessons)("the lesson $title has no error", ({ file }) => {
  const text = readFileSync(new URL(`../../../public/lessons/${file}`, import.meta.url), "utf8");
  const sources = parseNotebook(text).cells.flatMap(({ cell }) => {
    if (cell.kind === "function") return cell.source;
    return cell.kind === "exercise" && cell.function ? [cell.source, cell.solution] : [];
  });
  expect(sources.flatMap((source) => service.errors(source))).toEqual([]);
});

test.each([
  ["a misspelt field", starter.replace("=> a + b", "=> a.sum + b"), "sum"],
  ["a reduce that returns nothing", starter.replace("=> sum + x", "=> { sum += x; }"), "reduce"],
  [
    "an encoder of the wrong type",
    `${starter.replace("aggregator }", "aggregator, Encoders }").replace("});", "outputEncoder: Encoders.string });")}`,
    "outputEncoder",
  ],
  ["the network", 'fetch("/")', "fetch"],
  ["another package", 'import { z } from "zod"; z;', '"zod"'],
])("%s is underlined", (_, source, place) => {
  expect(underlined(source)).toEqual([place]);
});

test("a dataset's result is typed by its columns' names", () => {
  const source = `${starter.replace("aggregator }", "aggregator, dataset }")}
    const [row] = dataset([1, 2]).select(mySum.toColumn().name("total"));
    row.total.toFixed();
    row.totl;`;
  expect(underlined(source)).toEqual(["totl"]);
});

test.each([
  ["Encoders.|", ["double", "tdigest", "product"]],
  ["new TDigest().|", ["quantile", "merge"]],
  ["aggregator({ | })", ["zero", "reduce", "bufferEncoder"]],
  ["aggregator({ zero: () => ({ sum: 0 }), reduce: (b) => b.| })", ["sum"]],
])("%s is completed", (code, labels) => {
  expect(service.suggest(...cursorIn(code)).map(({ label }) => label)).toEqual(
    expect.arrayContaining(labels),
  );
});

test("names are explained by their TSDoc", () => {
  expect(service.explain(...cursorIn("aggre|gator"))).toMatchObject({
    code: expect.stringMatching(/^function aggregator</),
    text: expect.stringContaining("as Spark's `Aggregator` does"),
    example: expect.stringContaining("myAverage"),
  });
  expect(service.explainSuggestion(...cursorIn("Encoders.|"), "long").text).toContain(
    "beyond 2^53",
  );
});
