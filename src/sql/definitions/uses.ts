import { queryVerbs } from "../../syntax/query.ts";
import { visibleCtes } from "../../syntax/references.ts";
import { unquote } from "../../syntax/tokens.ts";
import {
  allNodes,
  type Call,
  localNodes,
  type Node,
  pathTo,
  type Query,
} from "../../syntax/tree.ts";
import { type Entry, entriesOf } from "../catalog.ts";
import { approxPercentile } from "../dialect/spark/approx-percentile.ts";
import type { Runtime } from "../runtime.ts";
import type { Session } from "../session.ts";
import { Functions } from "../stage/functions.ts";
import { definitionsOf, type DefinitionStore, type Stored } from "./store.ts";
import { needsArguments } from "./zoned-macros.ts";

/** Undefined if the statement surely names no macro or view. */
export async function usesIn(
  statement: Query,
  session: Session,
  { signatures }: Runtime,
): Promise<Uses | undefined> {
  const store = definitionsOf(session.database);
  if (store.names.size === 0) return undefined;
  if (!statement.source.some(({ text }) => store.names.has(unquote(text).toLowerCase()))) {
    return undefined;
  }
  const macros = new Map(Array.from(store.macros.keys(), (name) => [name, ""]));
  const entries = store.views.size > 0 ? await entriesOf(session) : new Map<string, Entry>();
  return new Uses(store, entries, new Functions(signatures, macros), session.zone);
}

/** Tells which macros and views some SQL uses, and which of those lead to our functions. */
export class Uses {
  readonly #store: DefinitionStore;
  readonly #entries: ReadonlyMap<string, Entry>;
  readonly #functions: Functions;
  readonly #zone: string;
  readonly #leadsToOurs = new Map<Stored, boolean>();

  constructor(
    store: DefinitionStore,
    entries: ReadonlyMap<string, Entry>,
    functions: Functions,
    zone: string,
  ) {
    this.#zone = zone;
    this.#store = store;
    this.#entries = entries;
    this.#functions = functions;
  }

  /** The uses that DuckDB cannot be left with. */
  toWriteOut(root: Node): Map<Node, Stored> {
    return new Map([...this.#usesIn(root)].filter(([, used]) => this.#needsUs(used)));
  }

  schemaOf(table: string): string {
    return this.#entries.get(table)?.schema ?? "main";
  }

  /** Whether it is a call of an aggregate, or of a macro that holds one, and has no OVER. */
  aggregates(node: Node): node is Call {
    if (node.kind !== "call" || node.over) return false;
    const macro = this.#macroCalled(node);
    if (!macro) return this.#functions.isAggregate(node) || this.#isOtherName(node);
    return macro.overloads.some(({ body }) => localNodes(body).some((it) => this.aggregates(it)));
  }

  #usesIn(root: Node): Map<Node, Stored> {
    const uses = new Map<Node, Stored>();
    const sources = new Set<Node>();
    for (const node of allNodes(root)) {
      if (node.kind === "source") sources.add(node.body);
      const used =
        node.kind === "call"
          ? sources.has(node)
            ? this.#tableCalled(root, node)
            : this.#macroCalled(node)
          : node.kind === "table" && this.#viewNamed(root, node, node.path);
      if (!used) continue;
      const parent = node.kind === "table" ? pathTo(root, node).at(-2) : undefined;
      if (parent?.kind !== "command") uses.set(node, used);
      else if (parent.verb === "table") uses.set(parent, used);
      else if (queryVerbs.has(parent.verb)) uses.set(node, used);
    }
    return uses;
  }

  #macroCalled(call: Call): Stored | undefined {
    const isUsers = !call.isDuckDb && !call.name.generated && !this.#functions.signatureOf(call);
    return isUsers ? this.#store.macros.get(call.name.value) : undefined;
  }

  #tableCalled(root: Node, call: Call): Stored | undefined {
    const { name, args } = call;
    if (name.value !== "query_table") return this.#store.tableMacros.get(name.value);
    if (args.length !== 1 || args[0].end !== args[0].start + 1) return undefined;
    return this.#viewNamed(root, call, [unquote(call.source[args[0].start].text).toLowerCase()]);
  }

  #viewNamed(root: Node, use: Node, path: string[]): Stored | undefined {
    const [name, schema] = path.toReversed();
    const found = this.#entries.get(name);
    const entry = [found, found?.hides].find(
      (it) => schema === undefined || it?.schema === (schema === "memory" ? "main" : schema),
    );
    const view = entry && this.#store.views.get(entry.id);
    if (!view || schema !== undefined) return view;
    const isCte = pathTo(root, use).some(
      (node, depth, all) =>
        node.kind === "query" && visibleCtes(node, all[depth + 1]).includes(name),
    );
    return isCte ? undefined : view;
  }

  #isOtherName({ name }: Call): boolean {
    return name.value === approxPercentile.name && !this.#store.macros.has(name.value);
  }

  #needsUs(definition: Stored): boolean {
    const known = this.#leadsToOurs;
    if (known.has(definition)) return known.get(definition)!;
    // One form of a macro may call another.
    known.set(definition, false);
    const isOurs = (node: Node): boolean =>
      node.kind === "call" && (this.#isOtherName(node) || this.#functions.isOurs(node));
    const answer =
      definition.standIn !== undefined ||
      needsArguments(definition, this.#zone) ||
      definition.overloads.some(
        ({ body }) => allNodes(body).some(isOurs) || this.toWriteOut(body).size > 0,
      );
    known.set(definition, answer);
    return answer;
  }
}
