import type { ReactNode } from "react";
import { describeArrangement } from "../../results/arrangement-words.ts";
import { type ColumnLook, columnLooks } from "../../results/column-looks.ts";
import { sketchListLabel, sketchListOf } from "../../results/inspector/sketch-list.ts";
import type { Roles } from "../../results/roles.ts";
import { openRows } from "../../results/row-source.ts";
import { formatCount, formatInteger } from "../../values/plural.ts";
import type { TableInfo, Value } from "../../values/rows.ts";
import { SketchThumbnail } from "../inspector/sketch-thumbnail.tsx";
import type { CellContext } from "./cell-context.ts";

const mostRows = 200;

export interface ShownResult {
  table: TableInfo;
  title: string;
  roles?: Roles;
  pickedId?: number;
}

/** A result's first rows as they are sorted and filtered on screen, under words that say so. */
export async function staticTable(
  { table, title, roles, pickedId }: ShownResult,
  { engine, onScreen }: CellContext,
): Promise<ReactNode> {
  const source = await openRows(engine, table, onScreen.arrangement);
  const rows = await source.read(0, mostRows);
  const total = formatCount(table.rowCount, roles ? "group" : "row");
  const sentences = [
    source.count < table.rowCount ? `${formatInteger(source.count)} of ${total}.` : `${total}.`,
    ...describeArrangement(source),
    ...(rows.length < source.count
      ? [
          `The first ${rows.length} are shown, and ${formatInteger(source.count - rows.length)} left out.`,
        ]
      : []),
  ];
  const looks = columnLooks(table.columns, source.sample);
  const align = looks.map(({ numeric }) => (numeric ? "number" : undefined));
  return (
    <div>
      <p className="note">{sentences.join(" ")}</p>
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
            {rows.map(({ id, values }) => (
              <tr key={id} className={id === pickedId ? "picked" : undefined}>
                {values.map((value, index) => (
                  <td key={index} className={align[index]}>
                    {cellContent(value, looks[index])}
                  </td>
                ))}
                <td />
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

function cellContent(value: Value, { column, format }: ColumnLook): ReactNode {
  if (value === null) return <i>NULL</i>;
  if (column.kind === "sketch" && value instanceof Uint8Array)
    return <SketchThumbnail bytes={value} />;
  const list = sketchListOf(value);
  return list ? sketchListLabel(list) : format(value);
}
