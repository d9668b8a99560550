import { parser } from "@lezer/javascript";
import { seeded } from "../../../src/functions/laws/random.ts";

export interface Mutant {
  /** Such as `merge: "+" to "-" (line 9)`. */
  change: string;
  source: string;
}

const steps = ["zero", "initialize", "merge"];

const replacements: Record<string, string[]> = {
  "+": ["-", "*"],
  "-": ["+"],
  "*": ["+", "/"],
  "/": ["*"],
  "+=": ["=", "-="],
  "===": ["!==", ">"],
  "!==": ["==="],
  ">": [">=", "<"],
  "<": [">"],
  "&&": ["||"],
  "??": ["&&"],
  max: ["min"],
  min: ["max"],
  Infinity: ["0", "1000"],
};

/** Every single slip in `zero` and `merge` of a module's aggregate, in an order that the seed gives. */
export function mutantsOf(source: string, seed: number): Mutant[] {
  const mutants = new Map<string, string>();
  const textOf = (node) => source.slice(node.from, node.to);

  const all = descendantsOf(parser.configure({ dialect: "ts" }).parse(source).topNode);
  for (const key of all) {
    if (key.name !== "PropertyDefinition" || !steps.includes(textOf(key))) continue;
    const [step, method] = [textOf(key), key.parent];
    // A step may only name a function, as in `merge: join`.
    const named = all.find(
      (node) =>
        node.name === "FunctionDeclaration" &&
        textOf(node.getChild("VariableDefinition")) === textOf(method.lastChild),
    );
    const nodes = descendantsOf(named ?? method);
    const list = nodes.find(({ name }) => name === "ParamList");
    const parameters = list.getChildren("VariableDefinition").map(textOf);
    const body = nodes.filter(
      ({ from, parent }) => from >= list.to && !/^Type|Type$/.test(parent.name),
    );
    const fields = [...new Set(body.filter(isBufferField).map(textOf))];

    function isBufferField(node): boolean {
      const isCalled =
        node.parent.parent.name === "CallExpression" &&
        node.parent.parent.from === node.parent.from;
      return (
        node.name === "PropertyName" &&
        !isCalled &&
        parameters.includes(textOf(node.parent.firstChild))
      );
    }
    function replace(node, text: string, before = ""): void {
      const line = source.slice(0, node.from).split("\n").length;
      const [old, made] = [textOf(node), text].map((it) =>
        JSON.stringify(it.replace(/\s+/g, " ").slice(0, 60)),
      );
      const mutant = source.slice(0, node.from) + text + source.slice(node.to);
      mutants.set(
        mutant.replace("export const", `${before}$&`),
        `${step}: ${old} to ${made} (line ${line})`,
      );
    }

    for (const node of body) {
      const text = textOf(node);
      if (Object.hasOwn(replacements, text))
        for (const other of replacements[text]) replace(node, other);
      if (node.name === "Number")
        for (const other of [+text + 1, +text - 1, +text + 0.001]) replace(node, `(${other})`);
      if (node.name === "VariableName" && parameters.length === 2 && parameters.includes(text)) {
        replace(
          node,
          parameters.find((name) => name !== text),
        );
      }
      if (isBufferField(node) && fields.length > 1)
        replace(node, fields[(fields.indexOf(text) + 1) % fields.length]);
      if (node.name === "BinaryExpression" && !node.getChild("as"))
        for (const side of [node.firstChild, node.lastChild]) replace(node, textOf(side));
      if (/^(Expression|If|For)Statement$/.test(node.name)) replace(node, ";");
      if (node.name === "ArrayExpression" && text === "[]") replace(node, "[0]");
      if (text === "new TDigest()")
        for (const other of [".add(0)", ".add(1e6)"]) replace(node, text + other);
    }

    if (step === "merge") {
      for (const side of ["a", "b"]) replace(method, `merge: (a, b) => ${side}`);
      const written = textOf(method);
      // A merge that is right until its buffers have been merged once already.
      replace(
        method,
        `merge(a, b) { if (merged.has(a) && merged.has(b)) return a; const m = ({ ${written} }).merge(a, b); merged.add(m ?? a); return m; }`,
        "const merged = new WeakSet();\n",
      );
    } else if (step === "zero") {
      const maker = `({ ${textOf(method)} }).zero`;
      replace(method, `zero: () => (shared ??= ${maker}())`, "let shared;\n");
    }
  }
  const random = seeded(seed);
  return Array.from(mutants, ([mutant, change]) => ({
    change,
    source: mutant,
    rank: random(2 ** 30),
  }))
    .filter((mutant) => mutant.source !== source)
    .sort((a, b) => a.rank - b.rank);
}

function descendantsOf(node) {
  const found = [];
  for (let child = node.firstChild; child; child = child.nextSibling)
    found.push(child, ...descendantsOf(child));
  return found;
}
