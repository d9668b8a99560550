/** Lists what this checkout offers by name, one line for each thing that a program can rely on. */
import { readdirSync } from "node:fs";
import ts from "typescript";
import { startNodeEngine } from "../../src/engine/node.ts";
import { builtLibrary, checkout, foldbook } from "./built.ts";

export const offered = { values, types, functions, flags, files };

/** The package's exports, and the members of what they return. */
async function values() {
  const library = await builtLibrary();
  const { aggregator, dataset, Encoders, TDigest, udf, userDefinedAggregateFunction } = library;
  const add = (a, b) => a + b;
  const sum = aggregator({ zero: () => 0, reduce: add, merge: add, finish: (total) => total });
  const olderForm = userDefinedAggregateFunction({
    inputSchema: { x: Encoders.double },
    bufferSchema: { last: Encoders.double },
    dataType: Encoders.double,
    initialize() {},
    update() {},
    merge() {},
    evaluate: () => null,
  });
  const owners = {
    foldbook: library,
    TDigest,
    "new TDigest()": TDigest.prototype,
    Encoders,
    "Encoders.double": Encoders.double,
    "aggregator()": sum,
    "aggregator().toColumn()": sum.toColumn(),
    "userDefinedAggregateFunction()": olderForm,
    "udf()": udf(add),
    "dataset()": dataset([]),
    "dataset().groupBy()": dataset([]).groupBy(String),
  };
  return Object.entries(owners).flatMap(([owner, value]) =>
    Object.getOwnPropertyNames(value).map((member) => `${owner}.${member}`),
  );
}

/** The exports of the package's declarations, and the fields of each type among them. */
function types() {
  const entry = `${checkout}dist/types/index.d.ts`;
  const program = ts.createProgram([entry], { allowImportingTsExtensions: true, types: [] });
  const checker = program.getTypeChecker();
  const module = checker.getSymbolAtLocation(program.getSourceFile(entry));
  return checker.getExportsOfModule(module).flatMap((symbol) => {
    const fields = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
    const visible = fields.filter(({ name }) => !name.startsWith("#"));
    return [symbol.name, ...visible.map(({ name }) => `${symbol.name}.${name}`)];
  });
}

/** Each SQL function with its form, once for each number of arguments that it takes. */
async function functions() {
  const engine = startNodeEngine({ workers: 1 });
  const signatures = await engine.signatures().finally(() => engine.close());
  return signatures.flatMap(({ name, form, arity: { min, max } }) => {
    const length = max === Infinity ? 1 : max - min + 1;
    return Array.from({ length }, (_, extra) => `${name}/${min + extra} ${form}`);
  });
}

/** Each command, flag and choice of a flag's value, as `--help` lists them. */
async function flags() {
  const help = await helpOf([]);
  const commands = entriesOf(help, "Commands").map((entry) => entry.split(" ")[0]);
  const lines = flagsOf("foldbook", help);
  for (const name of commands) {
    lines.push(`foldbook ${name}`, ...flagsOf(`foldbook ${name}`, await helpOf([name])));
  }
  return lines;
}

async function helpOf(command: string[]) {
  return (await foldbook([...command, "--help"])).stdout;
}

/** The entries under a heading of the help, each on one line. */
function entriesOf(help: string, heading: string) {
  const [, section] = new RegExp(`^${heading}:\\n((?:.+\\n)+)`, "m").exec(help);
  return section.split(/\n(?= {2}\S)/).map((entry) => entry.trim().replace(/\s+/g, " "));
}

function flagsOf(command: string, help: string) {
  return entriesOf(help, "Options").flatMap((entry) => {
    const [, short, long, value] = /^(?:(-\w), )?(--[\w-]+)( <)?/.exec(entry);
    const choices = /choices: ((?:"[^"]*"(?:, )?)+)/.exec(entry)?.[1].match(/"[^"]*"/g) ?? [];
    const spellings = [short, long].filter(Boolean).map((flag) => (value ? `${flag} VALUE` : flag));
    const chosen = choices.map((choice) => `${long} ${JSON.parse(choice)}`);
    return [...spellings, ...chosen].map((usage) => `${command} ${usage}`);
  });
}

/** The lessons that links name, and the samples that notebooks name. */
function files() {
  return ["lessons", "samples"].flatMap((folder) =>
    readdirSync(`${checkout}dist/app/${folder}`).map((name) => `${folder}/${name}`),
  );
}
