/** What SQL makes besides tables, views and macros, and which therefore outlives a statement. */
import { quoteName } from "../values/quote.ts";
import { type Token, unquote } from "./tokens.ts";
import { type Command, type Node, tokensOf } from "./tree.ts";

/** How to remove an object of each kind, given its quoted name. */
const removals = {
  type: (name: string) => `DROP TYPE IF EXISTS ${name} CASCADE`,
  sequence: (name: string) => `DROP SEQUENCE IF EXISTS ${name} CASCADE`,
  schema: (name: string) => `DROP SCHEMA IF EXISTS ${name} CASCADE`,
  index: (name: string) => `DROP INDEX IF EXISTS ${name}`,
  // These two are in a schema or database of the user's, where a bare name does not find them.
  table: (name: string) => `DROP TABLE IF EXISTS ${name}`,
  view: (name: string) => `DROP VIEW IF EXISTS ${name}`,
  database: (name: string) => `DETACH DATABASE IF EXISTS ${name}`,
  variable: (name: string) => `RESET VARIABLE ${name}`,
  statement: (name: string) => `DEALLOCATE ${name}`,
  setting: () => "USE memory.main",
};

type Kind = keyof typeof removals;

/** Each object is a key made by `keyOf`, which no table can be named. */
export interface SessionObjects {
  defined: string[];
  used: string[];
  /** Changed or removed. Drawing from a sequence changes it. */
  altered: string[];
}

/** Stands for all variables, where SQL works out which one it reads. */
export const anyVariable = keyOf("variable", "");

function keyOf(kind: Kind, ...path: string[]): string {
  return [kind, ...path].join("\0").toLowerCase();
}

export function isVariable(key: string): boolean {
  return key.startsWith(anyVariable);
}

/** Making one of these again, with IF NOT EXISTS, changes nothing. */
export function isNamespace(key: string): boolean {
  return qualifier().some((start) => key.startsWith(start));
}

/** The SQL that removes an object. Absent if `key` is a table's name. */
export function removalOf(key: string): string | undefined {
  const [kind, ...path] = key.split("\0");
  return path.length > 0 ? removals[kind as Kind](path.map(quoteName).join(".")) : undefined;
}

export function sessionObjectsOf(statements: Node[]): SessionObjects {
  const found: SessionObjects = { defined: [], used: [], altered: [] };
  for (const statement of statements) {
    const [first] = statement.children;
    const command = first?.kind === "command" ? first : undefined;
    const tokens = tokensOf(statement);
    if (command) noteCommand(command, tokens, found);
    noteMentions(tokens, found);
    found.used.push(...typeNames(tokens, command).map((name) => keyOf("type", name)));
  }
  return found;
}

function noteCommand(command: Command, tokens: readonly Token[], found: SessionObjects): void {
  const { verb, object = "", target = "" } = command;
  const words = tokens.map(({ value }) => value);
  const note = (list: keyof SessionObjects, kind: Kind, name = ""): void =>
    void found[list].push(keyOf(kind, unquote(name)));

  if (object === "type" || object === "sequence" || object === "schema" || object === "index") {
    // DuckDB's own schema can be "created" with IF NOT EXISTS, but never dropped.
    if (target !== "main") note(verb === "create" ? "defined" : "altered", object, target);
  } else if (verb === "create" && (object === "table" || object === "view")) {
    const at = words.findIndex((word, index) => word === target && words[index + 1] !== ".");
    const path = words.slice(words[at - 3] === "." ? at - 4 : at - 2, at + 1);
    if (words[at - 1] === ".")
      found.defined.push(keyOf(object, ...path.filter((it) => it !== ".")));
  } else if (words[1] === "variable" && (verb === "set" || verb === "reset")) {
    note(verb === "set" ? "defined" : "altered", "variable", words[2]);
  } else if (verb === "use" || (verb === "set" && words.some(isSearchPath))) {
    note("defined", "setting", "search_path");
    found.used.push(...qualifier(unquote(words.at(-1)!)), ...qualifier(words[1]));
  } else if (verb === "attach" && words.includes("as")) {
    note("defined", "database", words[words.indexOf("as") + 1]);
  } else if (verb === "detach") note("altered", "database", words.at(-1));
  else if (verb === "prepare") note("defined", "statement", words[1]);
  else if (verb === "execute") note("used", "statement", words[1]);
  else if (verb === "deallocate") note("altered", "statement", words.at(-1));
}

function isSearchPath(word: string): boolean {
  return word === "schema" || word === "search_path";
}

/** The name before a dot is a schema or a database, if it is not a table or a struct. */
function qualifier(name = ""): string[] {
  return [keyOf("schema", name), keyOf("database", name)];
}

function noteMentions(tokens: readonly Token[], found: SessionObjects): void {
  for (const [index, { value }] of tokens.entries()) {
    const [next, argument, after] = tokens.slice(index + 1, index + 4);
    if (next?.text === ".") found.used.push(...qualifier(value));
    if (next?.text !== "(") continue;
    const name = argument?.kind === "string" && after?.text === ")" ? unquote(argument.text) : "";
    if (value === "getvariable" || value === "duckdb_variables") {
      found.used.push(keyOf("variable", name));
    } else if (value === "nextval" || value === "currval") {
      found.altered.push(keyOf("sequence", unquote(name.split(".").at(-1)!)));
    }
  }
}

/** The names that stand where a type can: in a cast, or after a column's name in a definition. */
function typeNames(tokens: readonly Token[], command: Command | undefined): string[] {
  const isDefinition = command?.verb === "create" || command?.verb === "alter";
  const query = command?.children.find(({ kind }) => kind === "query");
  const headLength = isDefinition ? (query ?? command).start - command.start || tokens.length : 0;
  const names: string[] = [];
  /** For each open bracket, whether it is a cast's, and whether types stand within it. */
  const open = [{ isCast: false, holdsTypes: false }];
  for (const [index, { value, text }] of tokens.entries()) {
    const before = tokens[index - 1];
    const inner = open.at(-1)!;
    if (text === "(") {
      const isCast = before?.value === "cast" || before?.value === "try_cast";
      open.push({ isCast, holdsTypes: inner.holdsTypes || tokens[index - 2]?.text === "::" });
    } else if (text === ")" && open.length > 1) open.pop();
    else if (value === "as" && inner.isCast) inner.holdsTypes = true;
    else if (inner.holdsTypes || before?.text === "::") names.push(value);
    else if (index < headLength && followsColumnName(before)) names.push(value);
  }
  return names;
}

function followsColumnName(before: Token | undefined): boolean {
  const isName = before?.kind === "word" || before?.kind === "name";
  return isName && !["table", "view", "exists"].includes(before.value);
}
