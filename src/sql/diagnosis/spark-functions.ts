import { spanOf } from "../../syntax/sql.ts";
import { duckDbTypeOf } from "../errors.ts";
import type { Explanation, Fault } from "./fault.ts";

const writeCell =
  "Write the function in TypeScript, in a Function cell or a file for --functions, and SQL can call it by the name that it is exported under.";
const create = "create (or replace )?(temp |temporary )?";

/** Spark's statements about functions, as patterns over their tokens, with the way out here. */
const statements: [RegExp, string][] = [
  [
    new RegExp(`^${create}function [^(]* as '`),
    `This is Spark's way to register a Java or Scala class, which cannot run here. ${writeCell} The gallery's myAverage is an example to start from.`,
  ],
  [/^add jars? /, `A JAR cannot run here. ${writeCell}`],
  [new RegExp(`^${create}aggregate `), `An aggregate cannot be defined in SQL here. ${writeCell}`],
  [
    new RegExp(`^${create}function .*\\) (returns?|language) `),
    `A function in SQL is written CREATE MACRO name(a, b) AS a * b here, with no RETURNS. For more than an expression, write a Function cell.`,
  ],
];

export function sparkFunctionStatement({ error, statement }: Fault): Explanation | undefined {
  if (duckDbTypeOf(error) !== "Parser") return undefined;
  const outline = statement.source.map(({ kind, value }) => (kind === "string" ? "'" : value));
  const [, message] = statements.find(([pattern]) => pattern.test(outline.join(" "))) ?? [];
  return message ? { message, span: spanOf(statement) } : undefined;
}
