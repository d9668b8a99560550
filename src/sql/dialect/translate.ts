import { parseStatement } from "../../syntax/parse.ts";
import { name, spanOf, type Sql, sql, withChildren } from "../../syntax/sql.ts";
import { type Node, type Query, tokensOf } from "../../syntax/tree.ts";
import { macrosOf } from "../catalog.ts";
import type { Runtime } from "../runtime.ts";
import type { Session } from "../session.ts";
import { typeOfExpression } from "./expression-type.ts";
import { addedFunctions } from "./functions.ts";
import { nameOf, needsName, withPivotValuesNamed } from "./item-names.ts";
import { provideMacros } from "./macros.ts";
import type { Place } from "./rewrite.ts";
import { rewrites } from "./rewrites.ts";

export interface TranslateOptions {
  session: Session;
  runtime: Runtime;
  /** The SQL as the user gave it. */
  text: string;
  notice(message: string): void;
}

/** The statement in DuckDB's own SQL, with the macros that it needs in place. */
export async function translate(statement: Query, options: TranslateOptions): Promise<Query> {
  const { session, runtime, notice } = options;
  const changed = new Map<Node, Sql>();
  const ancestors: Node[] = [];
  const place: Place = {
    session,
    ancestors,
    notice,
    rewritten: (node) => changed.get(node) ?? tokensOf(node),
    isUsers: async (called) =>
      runtime.signatures.has(called) || (await macrosOf(session)).has(called),
    async read(query) {
      await provideMacros(session, query);
      return session.read(query);
    },
    typeOf(expression, instead) {
      const rewritten = (node: Node) => (node === expression && instead) || place.rewritten(node);
      return typeOfExpression(expression, { ...place, rewritten }, runtime);
    },
  };

  async function replacementOf(node: Node): Promise<Sql | undefined> {
    if (node.kind === "call") {
      const called = node.name.value;
      const added = addedFunctions.get(called);
      if (added?.rewrite && !(await place.isUsers(called))) {
        const replacement = await added.rewrite(node, place);
        if (replacement) return replacement;
      }
    }
    for (const rewrite of rewrites) {
      const answer = rewrite(node, place);
      const replacement = answer instanceof Promise ? await answer : answer;
      if (replacement) return replacement;
    }
    return undefined;
  }

  // Without recursion: a generated condition may have thousands of terms.
  const waiting: Node[] = [statement];
  for (let node = waiting.at(-1); node; node = waiting.at(-1)) {
    if (ancestors.at(-1) !== node) {
      ancestors.push(node);
      for (const child of inBindingOrder(node).toReversed()) waiting.push(child);
      continue;
    }
    ancestors.pop();
    waiting.pop();
    if (node.children.some((child) => changed.has(child))) {
      const pivot = await withPivotValuesNamed(node, changed, place, options);
      changed.set(node, pivot ?? withChildren(node, node.children.map(place.rewritten)));
    }
    const replacement = await replacementOf(node);
    if (replacement) changed.set(node, placedAt(node, replacement));
    else if (node.kind === "item" && changed.has(node) && needsName(node)) {
      changed.set(node, sql`${place.rewritten(node)} AS ${name(await nameOf(node, options))}`);
    }
  }

  const translated = changed.get(statement);
  await provideMacros(session, translated ?? statement.source);
  return translated ? parseStatement(translated) : statement;
}

function inBindingOrder(node: Node): Node[] {
  const from = node.kind === "select" && node.from;
  return from ? [from, ...node.children.filter((child) => child !== from)] : node.children;
}

/** An error in generated tokens points at what they replace. */
function placedAt(node: Node, replacement: Sql): Sql {
  const span = spanOf(node);
  return replacement.map((token) => (token.span ? token : { ...token, span }));
}
