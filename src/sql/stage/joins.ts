import {
  allOf,
  clausesOf,
  conjunctsOf,
  freeColumns,
  joinKeywords,
  qualifierOf,
  sourcesOf,
  toSelect,
} from "../../syntax/select.ts";
import { joined, name, rewrite, sql, withSpanOf } from "../../syntax/sql.ts";
import {
  type Call,
  contains,
  type Join,
  localNodes,
  type Select,
  type Source,
} from "../../syntax/tree.ts";
import type { Context } from "./context.ts";
import { refusal } from "./functions.ts";
import { hidden, isHidden } from "./hidden-names.ts";
import { columnNames, ifItBinds } from "./scope.ts";

type StageSelect = (context: Context, select: Select) => Promise<Select>;

/**
 * Takes our calls out of FROM: out of join conditions and the arguments of table functions. A call
 * on one source's columns becomes a column of that source. Any other moves to WHERE, if it can.
 */
export async function stageJoins(
  context: Context,
  given: Select,
  stageSelect: StageSelect,
): Promise<Select> {
  let select = given;
  for (let step = 0; context.functions.hasOurs(select.from); step++) {
    const [call] = context.functions.oursIn(select.from);
    const source = await sourceFor(context, select, call);
    if (!source) {
      select = withConditionInWhere(select, call);
      continue;
    }
    const column = hidden("joined", step);
    const earlier = (await columnNames(context, sql`*`, source)).filter(isHidden).map(name);
    const items = [sql`*`, ...earlier, sql`${call} AS ${column}`];
    const widened = toSelect({ items, from: sql`${source}` });
    const staged = await stageSelect(context, widened);
    const qualifier = qualifierOf(source);
    const from = rewrite(select.from!, (node) => {
      if (node === call) return withSpanOf(call, column);
      return node === source
        ? sql`(${staged}) ${qualifier !== undefined && name(qualifier)}`
        : undefined;
    });
    select = toSelect({ ...clausesOf(select), from });
  }
  return select;
}

/** The source that has all the columns of the call, and all of whose rows reach it as they are. */
async function sourceFor(
  context: Context,
  select: Select,
  call: Call,
): Promise<Source | undefined> {
  const columns = joined(freeColumns(call));
  for (const source of sourcesOf(select.from)) {
    if (source.end > call.start || context.functions.hasOurs(source)) break;
    if (!(await ifItBinds(columnNames(context, columns, source)))) continue;
    const joins = joinsOf(select).filter((join) => join.end <= call.start);
    return joins.some((join) => padsWithNulls(join, source)) ? undefined : source;
  }
  return undefined;
}

function padsWithNulls(join: Join, source: Source): boolean {
  const words = joinKeywords(join);
  const side = contains(join.left, source) ? "right" : "left";
  return contains(join, source) && ["full", "positional", side].some((it) => words.includes(it));
}

function withConditionInWhere(select: Select, call: Call): Select {
  const joins = joinsOf(select);
  const join = joins.find(({ on }) => on && contains(on, call));
  const isInner = join && joinKeywords(join).every((word) => word === "join" || word === "inner");
  const passesRowsOn = (outer: Join): boolean =>
    contains(outer.left, call)
      ? !joinKeywords(outer).some((word) => ["right", "full", "positional"].includes(word))
      : joinKeywords(outer).every((word) => [",", "cross", "inner", "join"].includes(word));
  if (!isInner || select.sample || !joins.filter((it) => contains(it, join)).every(passesRowsOn)) {
    throw refusal(call, "in this part of FROM", "Work it out as a column of a subquery first.");
  }
  const moved = conjunctsOf(join.on).find((conjunct) => contains(conjunct, call));
  const from = rewrite(select.from!, (node) => (node === moved ? sql`true` : undefined));
  return toSelect({ ...clausesOf(select), from, where: allOf([select.where, moved]) });
}

function joinsOf({ from }: Select): Join[] {
  return localNodes(from!).filter((node) => node.kind === "join");
}
