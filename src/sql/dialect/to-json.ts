import { joined, name, raw, type Sql, sql } from "../../syntax/sql.ts";
import { columnKindOf, type SqlType } from "../../values/sql-type.ts";
import { asText, text } from "./text.ts";

/** SQL that writes a value of this type as JSON. `depth` keeps nested lambdas' parameters apart. */
export function toJson(value: Sql, type: SqlType, depth = 0): Sql {
  const orNull = (part: Sql, partType: SqlType) =>
    sql`coalesce(${toJson(part, partType, depth + 1)}, 'null')`;
  const item = raw(`foldbook_item_${depth}`);
  const each = (list: Sql, part: Sql) =>
    sql`coalesce(list_aggregate(list_transform(${list}, lambda ${item}: ${part}), 'string_agg', ','), '')`;
  const around = (open: string, inside: Sql, close: string) =>
    sql`CASE WHEN (${value}) IS NOT NULL THEN ${text(open)} || ${inside} || ${text(close)} END`;
  switch (type.kind) {
    case "list":
      return around("[", each(value, orNull(item, type.element)), "]");
    case "map": {
      const key = sql`foldbook_json_quote(${asText(sql`${item}.key`)})`;
      const member = sql`${key} || ':' || ${orNull(sql`${item}.value`, type.value)}`;
      return around("{", each(sql`map_entries(${value})`, member), "}");
    }
    case "struct": {
      const members = type.fields.map((field, index) => {
        const part = type.unnamed
          ? sql`(${value})[${index + 1}]`
          : sql`(${value}).${name(field.name)}`;
        return sql`${text(`${JSON.stringify(field.name)}:`)} || ${orNull(part, field.type)}`;
      });
      return around("{", joined(members, "|| ',' ||"), "}");
    }
    default: {
      const kind = columnKindOf(type);
      if (kind === "number") return sql`foldbook_json_extract(${asText(value)}, '$')`;
      return kind === "integer" || kind === "boolean"
        ? asText(value)
        : sql`foldbook_json_quote(${asText(value)})`;
    }
  }
}
