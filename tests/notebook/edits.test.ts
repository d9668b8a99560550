import { expect, test } from "vitest";
import { newCell } from "../../src/notebook/cells/kinds.ts";
import { withResultRenamed } from "../../src/notebook/edits.ts";
import { emptyNotebook, toEntry } from "../../src/notebook/notebook.ts";

const cells = [
  newCell("sql", { name: "busy", source: "SELECT 1" }),
  newCell("group-by", { name: "groups", table: "Busy" }),
  newCell("lifecycle", { table: "busy" }),
  newCell("compare", { table: "groups" }),
].map(toEntry);

test.each([
  ["follow a renamed result", "calm", ["calm", "calm", "groups"]],
  ["stay put when the new name is another table's", "groups", ["Busy", "busy", "groups"]],
])("forms %s", (_, name, tables) => {
  const [renamed, ...forms] = withResultRenamed(
    { ...emptyNotebook(), cells },
    cells[0].id,
    name,
  ).cells;
  expect(renamed.cell.name).toBe(name);
  expect(forms.map(({ cell }) => cell.table)).toEqual(tables);
});
