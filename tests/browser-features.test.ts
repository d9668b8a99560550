import { createRequire } from "node:module";
import { relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { oldestBrowsers } from "../tooling/oldest-browsers.ts";

const { api, javascript } = createRequire(import.meta.url)("@mdn/browser-compat-data");

/** The names under which MDN may list the part of the platform that a node uses. */
function featuresOf(node: ts.Node, program: ts.Program): [owner: string, member?: string][] {
  const checker = program.getTypeChecker();
  if (ts.isForOfStatement(node) && node.awaitModifier) {
    return [[checker.getTypeAtLocation(node.expression).symbol?.name, "@@asyncIterator"]];
  }
  if (!ts.isIdentifier(node)) return [];
  const declarations = checker.getSymbolAtLocation(node)?.declarations ?? [];
  const declared = declarations.find((d) => program.isSourceFileDefaultLibrary(d.getSourceFile()));
  if (!declared) return [];
  if (!ts.isPropertyAccessExpression(node.parent) || node.parent.name !== node) {
    return [[node.text], ["Window", node.text]];
  }
  const object = node.parent.expression;
  const type = checker.getTypeAtLocation(object).getNonNullableType();
  return [object.getText(), type.symbol?.name, declared.parent.name?.text].flatMap((owner) => [
    [owner, node.text],
    [owner, `${node.text}_static`],
  ]);
}

function lacks(support, oldest: number): boolean {
  return ![support].flat().some((entry) => {
    const since = parseFloat(String(entry.version_added).replace("≤", ""));
    return since <= oldest && !entry.flags && !entry.prefix && !entry.alternative_name;
  });
}

test("the app uses no JavaScript or DOM feature that the oldest supported browsers lack", () => {
  const { config } = ts.readConfigFile("tsconfig.json", ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const sources = fileNames.filter((name) => /^src\/(?!cli\/)/.test(name));
  const program = ts.createProgram(sources, options);
  const used = new Set<string>();
  const tooNew = new Set<string>();

  function visit(node: ts.Node) {
    if (ts.isTypeNode(node)) return;
    for (const [owner, member] of featuresOf(node, program)) {
      const parent = api[owner] ?? javascript.builtins[owner];
      const support = (member ? parent?.[member] : parent)?.__compat?.support;
      const name = member ? `${owner}.${member}` : owner;
      if (!support) continue;
      used.add(name);
      for (const [browser, oldest] of Object.entries(oldestBrowsers)) {
        if (!lacks(support[browser], oldest)) continue;
        tooNew.add(
          `${relative(".", node.getSourceFile().fileName)}: ${name} in ${browser} ${oldest}`,
        );
      }
    }
    node.forEachChild(visit);
  }
  for (const name of sources) visit(program.getSourceFile(name)!);

  expect([...tooNew]).toEqual([]);
  expect([...used]).toEqual(
    expect.arrayContaining(["ResizeObserver", "AbortSignal.throwIfAborted", "Array.at"]),
  );
});
