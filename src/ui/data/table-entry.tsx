import type { ReactNode } from "react";
import type { TableInfo } from "../../sql/rows.ts";
import { formatCount } from "../format/number.ts";

export function TableEntry({ table }: { table: TableInfo }): ReactNode {
  return (
    <details open>
      <summary>
        {table.name} {formatCount(table.rowCount, "row")}
      </summary>
      <ul>
        {table.columns.map(({ name, type }) => (
          <li key={name}>
            {name} <code>{type}</code>
          </li>
        ))}
      </ul>
    </details>
  );
}
