import type { Signature } from "../../functions/signature.ts";
import { parseScript } from "../../syntax/parse.ts";
import { hasSubquery } from "../../syntax/select.ts";
import { tokenize, unquote } from "../../syntax/tokens.ts";
import { type Call, allNodes, type Node, localNodes } from "../../syntax/tree.ts";
import { SqlError } from "../errors.ts";
import { aggregates, unnesting } from "./duckdb-functions.ts";

/** Tells whose function a call names, and of what sort it is. */
export class Functions {
  readonly #signatures: ReadonlyMap<string, Signature>;
  readonly #macros: ReadonlyMap<string, string>;

  constructor(signatures: ReadonlyMap<string, Signature>, macros: ReadonlyMap<string, string>) {
    this.#signatures = signatures;
    this.#macros = macros;
  }

  /** Ours hide DuckDB's of the same name, but a user's macro hides the gallery's. */
  signatureOf(node: Node): Signature | undefined {
    if (node.kind !== "call" || node.name.generated || node.isDuckDb) return undefined;
    const signature = this.#signatures.get(node.name.value);
    const hidden = signature?.origin.kind === "gallery" && this.#macros.has(node.name.value);
    return hidden ? undefined : signature;
  }

  isOurs(node: Node): node is Call & { ours: true } {
    return this.signatureOf(node) !== undefined;
  }

  isOurScalar(node: Node): boolean {
    return this.signatureOf(node)?.form === "udf";
  }

  /** Ours or DuckDB's. With OVER it is a window, and does not count. */
  isAggregate(node: Node): node is Call & { over: undefined } {
    if (node.kind !== "call" || node.over) return false;
    if (node.isDuckDb) return aggregates.has(node.name.value);
    const signature = this.signatureOf(node);
    return signature ? signature.form !== "udf" : this.#aggregatesInDuckDb(node.name.value, []);
  }

  /** The calls of our functions in a node, subqueries included, outermost first. */
  oursIn(node: Node | undefined): Call[] {
    return node ? allNodes(node).filter((part) => this.isOurs(part)) : [];
  }

  /** As in count(*), a star stands for no argument if the function has no use for any. */
  ignoresStar(call: Call): boolean {
    const { min, max } = this.signatureOf(call)!.arity;
    return min === 0 && max <= 1;
  }

  hasOurs(node: Node | undefined): boolean {
    return this.oursIn(node).length > 0;
  }

  hasAggregate(node: Node): boolean {
    return localNodes(node).some((part) => this.isAggregate(part));
  }

  #aggregatesInDuckDb(name: string, expanding: string[]): boolean {
    const body = this.#macros.get(name);
    if (body === undefined || expanding.includes(name)) return aggregates.has(name);
    return parseScript(tokenize(body))
      .flatMap(localNodes)
      .some(
        (part) =>
          part.kind === "call" &&
          !part.over &&
          this.#aggregatesInDuckDb(part.name.value, [...expanding, name]),
      );
  }
}

export function isWindowCall(node: Node): boolean {
  return node.kind === "call" && node.over !== undefined;
}

export function unnests(node: Node): boolean {
  return node.kind === "call" && unnesting.has(node.name.value);
}

/** DuckDB's windows and subqueries do not keep the rows in order. */
export function shufflesRows(node: Node): boolean {
  return hasSubquery(node) || localNodes(node).some(isWindowCall);
}

export function nameOf(call: Call): string {
  return unquote(call.name.text);
}

/** For a form that is SQL, but that we cannot run. */
export function refusal(call: Call, form: string, wayOut: string): SqlError {
  return new SqlError(`${nameOf(call)} cannot be used ${form}. ${wayOut}`, call);
}
