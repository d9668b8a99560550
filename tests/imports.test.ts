import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

/** Expressions hold queries and queries hold expressions, so these follow the grammar's recursion. */
const recursiveFolders = ["syntax", "spark/sql"];

const src = new URL("../src/", import.meta.url);

/** Imports of types and dynamic imports count too. */
function importsOf(file: string): string[] {
  const folder = posix.dirname(file);
  const text = readFileSync(new URL(file, src), "utf8");
  return [...text.matchAll(/\b(?:from |import[ (])"(\.[^"]+\.tsx?)"/g)]
    .map(([, path]) => posix.join(folder, path))
    .filter((other) => !recursiveFolders.includes(folder) || posix.dirname(other) !== folder);
}

test("no files of src/ import each other in a circle", () => {
  const circles: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, path: string[]): void => {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) {
      for (const other of importsOf(file)) visit(other, [...path, file]);
      done.add(file);
    }
  };
  for (const file of readdirSync(src, { recursive: true, encoding: "utf8" })) {
    if (/\.tsx?$/.test(file)) visit(file.replaceAll("\\", "/"), []);
  }
  expect(done.size).toBeGreaterThan(100);
  expect(circles).toEqual([]);
});
