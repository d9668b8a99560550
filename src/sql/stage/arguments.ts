import type { RuntimeCall } from "../../aggregate/call.ts";
import { freeColumns, hasSubquery } from "../../syntax/select.ts";
import { distinctShapes, indexOfShape, shapeOf } from "../../syntax/shape.ts";
import { joined, spanOf, sql } from "../../syntax/sql.ts";
import { type Call, type Node, localNodes } from "../../syntax/tree.ts";
import { formatCount } from "../../values/plural.ts";
import { asArguments } from "../conversions.ts";
import { SqlError } from "../errors.ts";
import { readValues } from "../read-rows.ts";
import type { Context } from "./context.ts";
import { isWindowCall, nameOf, refusal } from "./functions.ts";
import { literalValue } from "./literals.ts";

/** Calls in the runtime's terms, and the expressions whose values it is to be sent for each row. */
export interface Planned {
  calls: RuntimeCall[];
  columns: Node[];
}

/**
 * Constant arguments are worked out here, once. The others are put in a fixed order, so that calls
 * over the same columns ask for the same scan, whatever their functions and settings.
 */
export async function planCalls(context: Context, calls: Call[]): Promise<Planned> {
  const args = distinctShapes(calls.flatMap((call) => argumentsOf(context, call)));
  const constants = args.filter((arg) => isConstant(context, arg));
  const columns = args
    .filter((arg) => !constants.includes(arg))
    .sort((a, b) => (shapeOf(a) < shapeOf(b) ? -1 : 1));
  const values = await valuesOf(context, constants);

  const planned = calls.map((call) => ({
    name: context.functions.signatureOf(call)!.name,
    args: argumentsOf(context, call).map((arg) => {
      const column = indexOfShape(columns, arg);
      return column >= 0 ? { column } : { constant: values[indexOfShape(constants, arg)] };
    }),
  }));
  return { calls: planned, columns };
}

async function valuesOf({ session }: Context, constants: Node[]): Promise<unknown[]> {
  const literals = constants.map(literalValue);
  if (!literals.includes(undefined)) return literals;
  const { values } = await readValues(session, sql`SELECT ${joined(constants)}`, asArguments);
  return values.map(([value]) => value);
}

function argumentsOf({ functions }: Context, call: Call): Node[] {
  const { min, max } = functions.signatureOf(call)!.arity;
  const args = call.args.filter((arg) => arg.kind !== "star" || !functions.ignoresStar(call));
  if (args.flatMap(localNodes).some((node) => node.kind === "star" && node.form !== "star")) {
    throw refusal(call, "on COLUMNS outside the list of items", "Name the columns.");
  }
  if (args.length >= min && args.length <= max) return args;
  const limit = min === max ? "" : args.length < min ? "at least " : "at most ";
  const takes = formatCount(args.length < min ? min : max, "argument");
  throw new SqlError(`${nameOf(call)} takes ${limit}${takes}, not ${args.length}.`, call);
}

function isConstant(context: Context, arg: Node): boolean {
  if (freeColumns(arg).length > 0 || hasSubquery(arg)) return false;
  return !localNodes(arg).some(isWindowCall) && !context.isVolatile(arg);
}

/** Gives a function's error the place of its call. */
export async function blaming<Result>(calls: Call[], work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    const name = (error as { failure?: { name: string } } | undefined)?.failure?.name.toLowerCase();
    const call = calls.find((candidate) => candidate.name.value === name);
    throw call ? Object.assign(error as Error, { span: spanOf(call) }) : error;
  }
}
