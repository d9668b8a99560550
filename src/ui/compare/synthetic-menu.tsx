import { FlaskConical } from "lucide-react";
import type { ReactNode } from "react";
import { newCell } from "../../notebook/cells/kinds.ts";
import { type SyntheticDataSet, syntheticDataSets } from "../../notebook/synthetic.ts";
import { freeTableName } from "../../notebook/table-names.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { useWorkspace } from "../workspace/context.ts";

/** Adds made-up rows as a SQL cell, whose formula can be changed, and a Compare cell on them. */
export function SyntheticMenu(): ReactNode {
  const workspace = useWorkspace();
  const add = ({ name: wanted, sql }: SyntheticDataSet): void => {
    const { notebook } = workspace.state;
    const name = freeTableName(wanted, notebook);
    const end = notebook.cells.length;
    const compare = newCell("compare", { table: name, keys: [{ column: "key" }], value: "value" });
    workspace.insertCellsAt(end, [newCell("sql", { name, source: sql }), compare], {
      editor: false,
    });
  };
  return (
    <Menu
      align="start"
      trigger={<Button icon={FlaskConical}>Synthetic data</Button>}
      items={syntheticDataSets.map((dataSet) => ({
        label: dataSet.label,
        hint: dataSet.description,
        onSelect: () => add(dataSet),
      }))}
    />
  );
}
