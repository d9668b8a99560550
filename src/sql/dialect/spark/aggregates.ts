import { allOf } from "../../../syntax/select.ts";
import { distinctShapes } from "../../../syntax/shape.ts";
import { clause, joined, plainText, raw, type Sql, sql } from "../../../syntax/sql.ts";
import { type Call, type Node, ownTokens } from "../../../syntax/tree.ts";
import { parseType } from "../../../values/sql-type.ts";
import { SqlError } from "../../errors.ts";
import { type AddedFunction, renamed } from "../added-function.ts";
import type { Place, Replacement } from "../rewrite.ts";

const alias = (name: string, target: string): AddedFunction => ({
  name,
  rewrite: (call, place) => renamed(call, target, place),
});

export const sparkAggregates: AddedFunction[] = [
  {
    name: "collect_list",
    usage: "collect_list(x)",
    description: "The values that are not NULL, as a list. An empty list if there are none.",
    rewrite: (call, place) => collected(call, place, call.distinct),
  },
  {
    name: "collect_set",
    usage: "collect_set(x)",
    description: "The distinct values that are not NULL, as a sorted list.",
    rewrite: (call, place) => sql`list_sort(${collected(call, place, true)})`,
  },
  alias("every", "bool_and"),
  alias("std", "stddev_samp"),
  alias("try_avg", "avg"),
  {
    name: "try_sum",
    async rewrite(call: Call, place: Place): Promise<Sql> {
      const sum = renamed(call, "sum", place);
      const { kind } = parseType((call.args[0] && (await place.typeOf(call.args[0]))) ?? "");
      return kind === "int" || kind === "long" ? sql`TRY_CAST(${sum} AS BIGINT)` : sum;
    },
  },
];

function collected(call: Call, place: Place, distinct: boolean): Sql {
  if (call.args.length !== 1) {
    throw new SqlError(`${call.name.text} takes 1 argument. Put several in a struct(…).`, call);
  }
  const list = rebuilt(call, place, { name: "list", distinct });
  return sql`coalesce(list_filter(${list}, lambda foldbook_item: foldbook_item IS NOT NULL), [])`;
}

interface Changes {
  name: string;
  args?: Sql[];
  distinct?: boolean;
  orderBy?: Sql[];
  /** Joins the call's own FILTER. */
  condition?: Sql;
}

/** The call with these changes. Unless told otherwise, it keeps only its first argument. */
function rebuilt(call: Call, { rewritten }: Place, changes: Changes): Sql {
  const { name, condition, distinct = call.distinct } = changes;
  const { args = [rewritten(call.args[0])], orderBy = call.orderBy.map(rewritten) } = changes;
  const filter = allOf([call.filter && rewritten(call.filter), condition]);
  return sql`${raw(name)}(${distinct && raw("DISTINCT")} ${joined(args)} ${clause("ORDER BY", joined(orderBy))})
    ${filter.length > 0 && sql`FILTER (WHERE ${filter})`} ${call.over && sql`OVER ${rewritten(call.over)}`}`;
}

/** Spark's ways of calling aggregates whose names DuckDB has too. DuckDB refuses each of them. */
export function rewriteAggregateForms(node: Node, place: Place): Replacement {
  if (node.kind !== "call") return undefined;
  const replacement = inDuckDbForm(node, place);
  return (
    replacement && place.isUsers(node.name.value).then((own) => (own ? undefined : replacement))
  );
}

function inDuckDbForm(call: Call, place: Place): Sql | undefined {
  const { args, over } = call;
  const called = call.name.value;
  const flag = () =>
    args.length === 2 ? { true: true, false: false }[plainText(args[1]).toLowerCase()] : undefined;
  const value = () => place.rewritten(args[0]);
  switch (called) {
    case "first":
    case "last":
    case "first_value":
    case "last_value":
    case "any_value": {
      const skipsNulls = flag();
      const isWindowOnly = called.endsWith("t_value") && !over && args.length === 1;
      if (skipsNulls === undefined && !isWindowOnly) return undefined;
      const condition = skipsNulls ? sql`(${value()}) IS NOT NULL` : undefined;
      const name = called.startsWith("last") ? "last" : "first";
      // With OVER, DuckDB takes `first` and `last` for window functions, which have no FILTER.
      if (!over) return rebuilt(call, place, { name, condition });
      return sql`${raw(`${name}_value`)}(${value()} ${skipsNulls && raw("IGNORE NULLS")}) OVER ${place.rewritten(over)}`;
    }
    case "count": {
      if (args.length < 2) return undefined;
      const values = args.map(place.rewritten);
      const condition = allOf(values.map((it) => sql`(${it}) IS NOT NULL`));
      return rebuilt(call, place, {
        name: "count",
        args: [sql`row(${joined(values)})`],
        condition,
      });
    }
    case "mode": {
      const lowest = flag();
      if (lowest === undefined) return undefined;
      return rebuilt(call, place, { name: "mode", orderBy: lowest ? [value()] : [] });
    }
    case "listagg":
    case "string_agg": {
      if (
        !ownTokens(call)
          .flat()
          .some((token) => token.value === "within")
      )
        return undefined;
      const separator = args[1] ? place.rewritten(args[1]) : sql`''`;
      return args[0] && rebuilt(call, place, { name: "string_agg", args: [value(), separator] });
    }
    case "grouping_id": {
      const keys = place.ancestors.findLast((it) => it.kind === "select")?.groupBy?.children;
      if (args.length > 0 || !keys) return undefined;
      return sql`grouping_id(${joined(distinctShapes(keys).map(place.rewritten))})`;
    }
  }
  return undefined;
}
