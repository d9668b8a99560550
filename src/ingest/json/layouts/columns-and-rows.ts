import { warning } from "../../notices.ts";
import type { Outline } from "../outline.ts";
import { openBrace, openBracket, type Place, quote } from "../scanner.ts";
import type { JsonLayout } from "./layout.ts";

const namesKey =
  /^(col(umn)?s|column_?(names|info|metadata)|fields|head(er)?s?|meta|names|rowtype|schema)$/i;
const rowsKey = /^(rows|data(_?array|rows)?|values|records|results?)$/i;
const nameKeys = ["name", "Name", "ColumnName", "text", "label", "title", "id"];
const deepest = 4;

interface List {
  key: string;
  place: Place;
  /** The list of tables that it is in has others too. */
  hasSiblings: boolean;
}

/**
 * Names in one list and rows in another, as Azure, Elasticsearch, ClickHouse, Databricks, Snowflake,
 * Splunk, BigQuery, Athena and many more answer.
 */
export const columnsAndRows: JsonLayout = {
  name: "columns-and-rows",
  noun: "a list of columns and a list of rows",
  rowsIn(json) {
    // pandas' `split` has its names without this.
    const columns = json.find(json.root, "columns");
    if (columns && json.stringsAt(columns) && json.find(json.root, "data")) return undefined;
    const [table = json.root, ...others] = json.itemsAt(json.root);
    const lists = listsIn(json, table, 0, others.length > 0);
    for (const { place, hasSiblings } of lists.filter(({ key }) => rowsKey.test(key))) {
      const first = json.find(place, "0");
      const width = first ? cellsOf(json, first).length : 0;
      const names = lists
        .filter(({ key }) => width > 0 && namesKey.test(key))
        .map((list) => namesAt(json, list.place))
        .find((it) => it?.length === width);
      if (!names) continue;

      return function* (rows, { notices }) {
        if (hasSiblings)
          notices.push(warning("The file has several tables. Only the first was read."));
        for (const name of names) rows.addField(name);
        for (const [index, row] of json.itemsAt(place).entries()) {
          const cells = cellsOf(json, row).map((cell) => json.textAt(cell));
          // Athena's first row repeats the names.
          if (index === 0 && cells.every((cell, at) => cell === names[at])) continue;
          while (rows.names.length < cells.length) rows.addField("");
          for (const [field, cell] of cells.entries()) rows.setText(field, cell);
          yield row;
        }
      };
    }
    return undefined;
  },
};

/** The arrays in an object and in the objects inside it, and in the first of a list of tables. */
function listsIn(json: Outline, object: Place, depth: number, hasSiblings: boolean): List[] {
  if (depth > deepest || json.byteAt(object) !== openBrace) return [];
  return [...json.partsAt(object)].flatMap(([key, place]) => {
    if (json.byteAt(place) !== openBracket) return listsIn(json, place, depth + 1, hasSiblings);
    const table = /^(tables|results)$/i.test(key) ? json.find(place, "0") : undefined;
    const inside = table ? listsIn(json, table, depth + 1, !!json.find(place, "1")) : [];
    return [{ key, place, hasSiblings }, ...inside];
  });
}

function namesAt(json: Outline, list: Place): string[] | undefined {
  const names = json.itemsAt(list).map((item) => {
    const places = [item, ...nameKeys.map((key) => json.find(item, key))];
    return json.textAt(places.find((place) => place && json.byteAt(place) === quote));
  });
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** BigQuery writes a row as `{"f": [{"v": 1}]}`, and Athena as `{"Data": [{"VarCharValue": "1"}]}`. */
function cellsOf(json: Outline, row: Place): (Place | undefined)[] {
  if (json.byteAt(row) === openBracket) return json.itemsAt(row);
  const wrapped = json.itemsAt(json.find(row, "f") ?? json.find(row, "Data"));
  return wrapped.map((cell) => json.find(cell, "v") ?? json.find(cell, "VarCharValue"));
}
