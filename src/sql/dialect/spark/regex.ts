import { literalText } from "../../../syntax/literal-text.ts";
import { fromSparkEscapes } from "../../../syntax/spark-escapes.ts";
import { type Sql, sql } from "../../../syntax/sql.ts";
import { isOperation, type Node, withoutBrackets } from "../../../syntax/tree.ts";
import { type AddedFunction, argumentsOf } from "../added-function.ts";
import type { Place } from "../rewrite.ts";
import { asText, text } from "../text.ts";

export const regexFunctions: AddedFunction[] = ["rlike", "regexp", "regexp_like"].map((name) => ({
  name,
  rewrite: (call, place) => matches(argumentsOf(call, 2), place),
}));

/** `text [NOT] RLIKE pattern`, and the same with REGEXP. */
export function rewriteRlike(node: Node, place: Place): Sql | undefined {
  if (!isOperation(node, "rlike") && !isOperation(node, "regexp")) return undefined;
  const test = matches(node.children, place);
  return node.source[node.children[0].end].value === "not" ? sql`(NOT ${test})` : test;
}

function matches([subject, pattern]: Node[], place: Place): Sql {
  const literal = literalText(pattern);
  const { source, start } = withoutBrackets(pattern);
  // Only a raw string, r'\d', has been respelled.
  const isEscaped = literal !== undefined && !source[start].fromSpark;
  const lost = isEscaped && /\\[dDsSwW.^$|?*+()[\]{}]/.exec(literal.replaceAll("\\\\", ""))?.[0];
  if (lost) {
    place.notice(
      `RLIKE reads its pattern as Spark does, where '${lost}' is just '${lost[1]}'. To keep the ` +
        `backslash, write '\\${lost}' or r'${lost}'.`,
    );
  }
  const regex = isEscaped ? text(fromSparkEscapes(literal)) : asText(place.rewritten(pattern));
  return sql`regexp_matches(${asText(place.rewritten(subject))}, ${regex})`;
}
