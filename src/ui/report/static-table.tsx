import type { ReactNode } from "react";
import type { Engine } from "../../engine/engine.ts";
import { columnLooks } from "../../results/column-looks.ts";
import type { Roles } from "../../results/roles.ts";
import { openRows } from "../../results/row-source.ts";
import { formatCount } from "../../values/plural.ts";
import type { Rows, TableInfo } from "../../values/rows.ts";
import { SketchThumbnail } from "../inspector/sketch-thumbnail.tsx";

const mostRows = 200;

/** A result's first rows, and how many it has. */
export async function resultTable(
  engine: Engine,
  table: TableInfo,
  title: string,
  roles?: Roles,
): Promise<ReactNode> {
  const first = await (await openRows(engine, table)).read(0, mostRows);
  const total = formatCount(table.rowCount, roles ? "group" : "row");
  return (
    <div>
      <p className="note">
        {first.length < table.rowCount ? `The first ${first.length} of ${total}` : total}
      </p>
      <StaticTable title={title} columns={table.columns} rows={first.map((row) => row.values)} />
    </div>
  );
}

export function StaticTable({ title, columns, rows }: Rows & { title: string }): ReactNode {
  const looks = columnLooks(columns, rows);
  const align = looks.map(({ numeric }) => (numeric ? "number" : undefined));
  return (
    <div className="data-table result" role="group" aria-label={title} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {looks.map(({ column, remark }, index) => (
              <th key={index} className={align[index]}>
                {column.name} {remark && <small>{remark}</small>}
              </th>
            ))}
            <td />
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <tr key={at}>
              {row.map((value, index) => (
                <td key={index} className={align[index]}>
                  {value === null ? (
                    <i>NULL</i>
                  ) : columns[index].kind === "sketch" && value instanceof Uint8Array ? (
                    <SketchThumbnail bytes={value} />
                  ) : (
                    looks[index].format(value)
                  )}
                </td>
              ))}
              <td />
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
