import type { Table } from "@uwdata/flechette";
import type { Sql } from "../../syntax/sql.ts";
import type { Node } from "../../syntax/tree.ts";
import type { Session } from "../session.ts";

/** What a rewrite knows of the place where its node stands. */
export interface Place {
  session: Session;
  /** From the statement down to the node's parent. */
  ancestors: readonly Node[];
  /** A node's text with the replacements made so far. Build a replacement from this, not from nodes. */
  rewritten(node: Node): Sql;
  /**
   * DuckDB's type for an expression inside the node, at the cost of a query. Undefined where that
   * cannot be known: for a parameter of a macro or a lambda, or in a faulty statement. With
   * `instead`, it is the type that this other SQL would have in the expression's place.
   */
  typeOf(expression: Node, instead?: Sql): Promise<string | undefined>;
  /** Whether the user has a macro or a function of this name, which then hides ours. */
  isUsers(name: string): Promise<boolean>;
  /** Runs a query made of rewritten parts. It cannot call our functions. */
  read(query: Sql): Promise<Table>;
  /** Tells the user something about a statement that runs all the same. Repeats are dropped. */
  notice(message: string): void;
}

/** Undefined keeps the node. A replacement is not rewritten again, and needs its own brackets. */
export type Replacement = Sql | undefined | Promise<Sql | undefined>;

/** Sees every node of every statement: children before parents, and FROM before its SELECT list. */
export type Rewrite = (node: Node, place: Place) => Replacement;
