import { unquote } from "./tokens.ts";
import type { Node } from "./tree.ts";

/** Text in single quotes or, as Spark allows, in double ones. Only for where no column can be meant. */
export function sparkTextOf({ source, start, end }: Node): string | undefined {
  const { text = "" } = source[start] ?? {};
  return end === start + 1 && /^['"]/.test(text) ? unquote(text) : undefined;
}
