import { useState, type ReactNode } from "react";
import type { ColumnType, ReadOptions } from "../../ingest/request.ts";
import type { Preview } from "../../results/preview.ts";
import { sketchKindNamed } from "../../sketch/kinds.ts";
import { isNumeric, isTemporal } from "../../values/columns.ts";
import { formatValue } from "../../values/format/value.ts";
import { formatCount } from "../../values/plural.ts";
import type { ColumnInfo, Value } from "../../values/rows.ts";
import { Button } from "../controls/button.tsx";
import styles from "./import-dialog.module.css";
import { Detectable } from "./option-fields.tsx";

const columnsAtFirst = 100;

const typeNames: Record<ColumnType, string> = {
  text: "Text",
  integer: "Integer",
  number: "Number",
  boolean: "True or false",
  date: "Date",
  timestamp: "Timestamp",
  duration: "Duration",
  size: "Size",
};

interface PreviewTableProps {
  preview: Preview;
  options: ReadOptions;
  onChange: (options: ReadOptions) => void;
}

/** The first rows, under a choice of type for each column. */
export function PreviewTable({ preview, options, onChange }: PreviewTableProps): ReactNode {
  const [all, setAll] = useState(false);
  const { report, rows } = preview;
  const columns = rows.columns
    .slice(0, all ? undefined : columnsAtFirst)
    .map((column, index) => ({ ...column, unit: report.columns[index]?.unit }));
  return (
    <>
      <div className={styles.preview} role="region" aria-label="First rows" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column.name} scope="col" data-numeric={isNumeric(column)}>
                  <span>
                    {column.name}
                    {column.unit && column.unit !== "%" && ` (${column.unit})`}
                  </span>
                  <Detectable
                    aria-label={`Type of ${column.name}`}
                    names={typeNames}
                    value={options.columns?.[column.name]?.type}
                    detected={
                      typeNames[column.kind as ColumnType] ??
                      (column.sketch ? sketchKindNamed(column.sketch).label : column.type)
                    }
                    onChange={(type) =>
                      onChange({
                        columns: { [column.name]: { type: type as ColumnType, unit: undefined } },
                      })
                    }
                  />
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.rows.map((row, index) => (
              <tr key={index}>
                {columns.map((column, field) => (
                  <td key={field} data-numeric={isNumeric(column)} data-null={row[field] === null}>
                    <span>{cellText(row[field], column)}</span>
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {columns.length < rows.columns.length && (
        <Button onClick={() => setAll(true)}>
          Show all {formatCount(rows.columns.length, "column")}
        </Button>
      )}
    </>
  );
}

/** A number has all its digits and no thousands marks, so that a misread one shows. */
function cellText(value: Value, column: ColumnInfo): string {
  if (isNumeric(column) && value !== null) return `${value}${column.unit === "%" ? "%" : ""}`;
  return isTemporal(column) ? formatValue(value).replace("T", " ") : formatValue(value);
}
