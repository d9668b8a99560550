import { literalText } from "../../../syntax/literal-text.ts";
import { aliasValue } from "../../../syntax/select.ts";
import { castTypeOf } from "../../../syntax/shape.ts";
import { plainText } from "../../../syntax/sql.ts";
import {
  allNodes,
  type Call,
  isOperation,
  type Node,
  type Order,
  ownTokens,
  type Source,
  tokensOf,
} from "../../../syntax/tree.ts";
import { parseType } from "../../../values/sql-type.ts";
import type { Place, Replacement } from "../rewrite.ts";
import { mayBeNull, readsLikeSpark } from "./evidence.ts";
import { bareValuesOf } from "./values.ts";

/** False where the two dialects agree. */
type Difference = string | false | undefined;

/**
 * Replaces nothing, but gives a notice where DuckDB and Spark read the same SQL differently.
 * Everyday DuckDB gets one only in a statement that also has a spelling of Spark's.
 */
export function noticeDifferences(node: Node, place: Place): Replacement {
  const tell = (difference: Difference): undefined => void (difference && place.notice(difference));
  const difference = differenceAt(node, place, () => readsLikeSpark(place.ancestors[0]));
  return difference instanceof Promise ? difference.then(tell) : tell(difference);
}

function differenceAt(
  node: Node,
  place: Place,
  isSpark: () => boolean,
): Difference | Promise<Difference> {
  switch (node.kind) {
    case "call": {
      const called = node.name.value;
      if (called === "concat") return ofConcat(node, place, isSpark());
      if (called === "concat_ws") return isSpark() && ofJoinedList(node, place);
      if (called === "median") return isSpark() && ofMedian(node, place);
      const difference = ofCall(node, isSpark);
      return difference && place.isUsers(called).then((own) => !own && difference);
    }
    case "literal":
      return ofEscapes(node, place, isSpark);
    case "order":
      return isSpark() && ofOrder(node, place);
    case "source":
      return ofValues(node, place);
    case "operation":
      if (node.operator === "index") return ofSubscript(node, place, isSpark());
      if (node.operator === "cast") return isSpark() && ofCast(node, place);
      if (node.operator === "^")
        return (
          isSpark() && "a ^ b is a power here, and a bitwise XOR in Spark. That is xor(a, b) here."
        );
      return ["=", "==", "<>", "!="].includes(node.operator) && isSpark() && ofComparison(node);
    default:
      return undefined;
  }
}

const regexFunctions = ["regexp_extract", "regexp_extract_all", "regexp_replace"];

function ofCall({ name, args, orderBy }: Call, isSpark: () => boolean): Difference {
  const called = name.value;
  const [, second = "", third = ""] = args.map((arg) => literalText(arg));
  const doubled = /\\\\[dDsSwWb.]/.exec(second)?.[0];
  if (doubled && regexFunctions.includes(called)) {
    return `In Spark, '${doubled}' in a string is ${doubled.slice(1)}. Here both backslashes stay, so write '${doubled.slice(1)}'.`;
  }
  switch (called) {
    case "kurtosis":
      return "kurtosis is the sample's excess kurtosis here. Spark's is the population's, which is kurtosis_pop here.";
    case "skewness":
      return "skewness is the sample's here. Spark's is the population's: (n − 2) / √(n(n − 1)) times this.";
    case "approx_top_k":
      return "approx_top_k gives a list of items here. Spark gives each item with its count.";
    case "dayofweek":
      return "dayofweek counts from Sunday = 0 here, and from Sunday = 1 in Spark. Spark's is date_part('dow', …) + 1.";
    case "weekday":
      return "weekday counts from Sunday = 0 here, and from Monday = 0 in Spark. Spark's is isodow(…) - 1.";
    case "regexp_extract":
    case "regexp_extract_all":
      return (
        args.length === 2 &&
        /(?<!\\)\((?!\?)/.test(second) &&
        `${called} gives the whole match here, and group 1 in Spark. Add 0 or 1 as a third argument to choose.`
      );
    case "regexp_replace":
      if (/\$\d/.test(third))
        return "In regexp_replace, Spark's $1 is a group. Here it is plain text, and the group is \\1.";
      return (
        args.length === 3 &&
        !/^\^|\$$/.test(second) &&
        "regexp_replace replaces the first match here, and every match in Spark. Add 'g' as a fourth argument for every match, or '' for the first."
      );
    case "split":
      return (
        /^\[.+\]|\\|.[+*]$/.test(second) &&
        "split takes its separator as plain text here, and as a regular expression in Spark. That is regexp_split_to_array here."
      );
    case "log":
      return (
        args.length === 1 &&
        isSpark() &&
        "log(x) has base 10 here, and base e in Spark. Write log10(x) or ln(x)."
      );
    case "array_agg":
      return (
        isSpark() &&
        "array_agg keeps NULLs here, and Spark drops them. collect_list drops them in both."
      );
    case "any_value":
      return (
        args.length === 1 &&
        isSpark() &&
        "any_value skips NULLs here, and may give one in Spark. any_value(x, true) skips them in both."
      );
    case "listagg":
    case "string_agg":
      return (
        args.length === 1 &&
        orderBy.length === 0 &&
        isSpark() &&
        `${called} puts commas between its values here, and nothing in Spark. Give the separator as a second argument.`
      );
    case "mode":
      return (
        args.length === 1 &&
        isSpark() &&
        "Of values that tie, mode gives the first here, and any one in Spark. mode(x, true) gives the lowest in both."
      );
    case "extract":
      return args.length > 0 && isSpark() && ofPart(args[0].source[args[0].start - 2].text);
    case "date_part":
    case "datepart":
      return args.length > 0 && isSpark() && ofPart(literalText(args[0]) ?? "");
    case "json_array_length":
      return (
        isSpark() && "json_array_length of JSON that is no array is 0 here, and NULL in Spark."
      );
    case "substr":
    case "substring":
      return (
        args.length === 3 &&
        plainText(args[1]) === "0" &&
        `${called} from position 0 gives one character fewer here than in Spark, which takes 0 for 1. Start at 1.`
      );
    default:
      return undefined;
  }
}

function ofPart(part: string): Difference {
  if (/^(dow|dayofweek)$/i.test(part)) {
    return `The part ${part} counts from Sunday = 0 here, and from Sunday = 1 in Spark. For Spark's, add 1.`;
  }
  return (
    /^(s|secs?|seconds?)$/i.test(part) &&
    `The part ${part} is whole here, and has its fraction in Spark. That is microsecond(…) / 1e6 here.`
  );
}

/** Patterns have notices of their own. */
function ofEscapes(literal: Node, { ancestors }: Place, isSpark: () => boolean): Difference {
  const { text, fromSpark } = literal.source[literal.start];
  const escape = text.startsWith("'") && !fromSpark && /(?<!\\)\\[nt]/.exec(text)?.[0];
  if (!escape || !isSpark()) return undefined;
  const parent = ancestors.at(-1)!;
  const user =
    parent.kind === "call" ? parent.name.value : parent.kind === "operation" && parent.operator;
  return (
    !/regexp|rlike|^split$/.test(user || "") &&
    `${escape} in a string is two characters here, and one in Spark. For Spark's, write e${text}.`
  );
}

async function ofJoinedList({ args }: Call, place: Place): Promise<Difference> {
  for (const arg of args.slice(1)) {
    if (arg.kind === "literal" || !(await place.typeOf(arg))?.endsWith("]")) continue;
    return "concat_ws writes a list as one value here, with its brackets, and Spark joins its items. That is array_to_string(list, separator) here.";
  }
  return undefined;
}

async function ofMedian({ args }: Call, place: Place): Promise<Difference> {
  return (
    args.length === 1 &&
    (await place.typeOf(args[0])) === "INTERVAL" &&
    "median of intervals is the lower of two middle values here, and halfway between them in Spark. For Spark's, in seconds, write median(epoch(x))."
  );
}

async function ofConcat({ args }: Call, place: Place, isSpark: boolean): Promise<Difference> {
  for (const arg of args) {
    if ((isSpark || arg.kind === "literal") && (await mayBeNull(arg, place))) {
      return "concat skips NULLs here, and gives NULL for them in Spark. a || b gives NULL in both.";
    }
  }
  return undefined;
}

async function ofSubscript(
  { children }: Node,
  place: Place,
  isSpark: boolean,
): Promise<Difference> {
  const [list, index] = children;
  const isSlice =
    children.length !== 2 ||
    [index.start - 1, index.end].some((at) => index.source[at]?.text === ":");
  if (isSlice || literalText(index) !== undefined || !(isSpark || plainText(index) === "0"))
    return undefined;
  const type = await place.typeOf(list);
  return (
    (type === undefined || type.endsWith("]")) &&
    "A list's items count from 1 here, and from 0 in Spark: array(7, 8)[1] is 7 here and 8 there. For Spark's item, add 1 to the subscript."
  );
}

async function ofOrder(order: Order, place: Place): Promise<Difference> {
  const { expression } = order;
  // Descending, both put NULLs last.
  if (
    ownTokens(order)
      .flat()
      .some(({ value }) => value === "desc" || value === "nulls")
  )
    return undefined;
  const parent = place.ancestors.at(-1)!;
  const items = parent.kind === "select" ? parent.items : [];
  const written = plainText(expression).toLowerCase();
  const item =
    items.find(({ alias }) => alias && aliasValue(alias.text) === written) ??
    items[Number(written) - 1];
  return (
    (await mayBeNull(item?.expression ?? expression, place)) &&
    "ORDER BY puts NULLs last here, and first in Spark. Add NULLS FIRST or NULLS LAST to choose."
  );
}

async function ofCast(cast: Node, place: Place): Promise<Difference> {
  const [operand] = cast.children;
  const isWhole =
    operand.kind === "call" && ["round", "floor", "ceil", "trunc"].includes(operand.name.value);
  const target = parseType(plainText(castTypeOf(cast))).kind;
  if (isWhole || (target !== "int" && target !== "long")) return undefined;
  const { kind } = parseType((await place.typeOf(operand)) ?? "");
  return (
    ["float", "double", "decimal"].includes(kind) &&
    "A cast to an integer rounds here, and drops the fraction in Spark. For Spark's answer, cast trunc(x)."
  );
}

/** `city = "Paris"`. */
function ofComparison({ children }: Node): Difference {
  const [token, ...more] = children[1] ? tokensOf(children[1]) : [];
  return (
    token?.kind === "name" &&
    !token.fromSpark &&
    more.length === 0 &&
    `${token.text} is a column's name here, and text in Spark. Text takes single quotes.`
  );
}

function ofValues(source: Source, { ancestors }: Place): Difference {
  const hasNoNames = source.alias !== undefined && source.alias === source.source[source.end - 1];
  if (!hasNoNames || !bareValuesOf(source)?.children.some((row) => isOperation(row, "row")))
    return undefined;
  const named = allNodes(ancestors[0]).flatMap((node) => (node.kind === "column" ? node.path : []));
  return (
    named.includes("col1") &&
    !named.includes("col0") &&
    "The columns of VALUES are col0, col1… here, and col1, col2… in Spark. Name them, as in AS t(a, b)."
  );
}
