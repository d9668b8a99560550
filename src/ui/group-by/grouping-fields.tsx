import { type ReactNode, useState } from "react";
import { toFailure } from "../../engine/failure.ts";
import type { GroupByCell } from "../../notebook/group-by/settings.ts";
import { clamp } from "../../values/clamp.ts";
import { findByName, isMeasure, isNumeric } from "../../values/columns.ts";
import { parsePercentiles, toPercent } from "../../values/percentiles.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { Field, Fields } from "../controls/field.tsx";
import { Notice } from "../controls/notice.tsx";
import { SelectField } from "../controls/select.tsx";
import { TextInput } from "../controls/text-input.tsx";
import { FiltersField } from "./filters-field.tsx";
import { KeysField } from "./keys-field.tsx";

type Grouping = Pick<GroupByCell, "table" | "keys" | "value" | "percentiles" | "filters">;

interface GroupingFieldsProps {
  cell: Grouping;
  tables: TableInfo[];
  /** The cell needs a column of numbers, not of sketches, and at least one percentile. */
  needsNumbers?: boolean;
  onChange: (settings: Partial<Grouping>) => void;
  onChangeTable: (table: TableInfo) => void;
  /** The cell's other fields, given the columns of its table. They stand before the filters. */
  children: (columns: ColumnInfo[]) => ReactNode;
  /** What stands after the filters. */
  last?: ReactNode;
}

const noTable = "There is no table yet. Drop a file anywhere, or press Add data.";

/** The settings that Group by and Compare cells have in common. */
export function GroupingFields(props: GroupingFieldsProps): ReactNode {
  const { cell, tables, needsNumbers, onChange, onChangeTable, children, last } = props;
  // A mistake in the percentiles is shown until the cell changes.
  const [mistake, setMistake] = useState<{ cell: Grouping; message: string }>();
  const table = findByName(tables, cell.table);
  const columns = table?.columns ?? [];
  const values = columns.filter(needsNumbers ? isNumeric : isMeasure).map(({ name }) => name);
  const choose = needsNumbers ? "Choose a table and a column of numbers." : "Choose a table.";
  const percentilesText = cell.percentiles.map(toPercent).join(", ");
  const changePercentiles = (text: string): void => {
    try {
      const percentiles = parsePercentiles(text);
      if (needsNumbers && percentiles.length === 0) {
        throw new Error("Give at least one percentile, such as 50, 90, 99.9.");
      }
      setMistake(undefined);
      onChange({ percentiles });
    } catch (error) {
      setMistake({ cell, message: toFailure(error).message });
    }
  };
  return (
    <>
      <Fields>
        <SelectField
          label="Table"
          value={cell.table}
          options={tables.map(({ name }) => name)}
          onChange={(name) => onChangeTable(findByName(tables, name)!)}
        />
        <KeysField
          table={table}
          filters={cell.filters}
          keys={cell.keys}
          onChange={(keys) => onChange({ keys })}
        />
        <SelectField
          label="Value"
          value={cell.value}
          options={needsNumbers ? values : [{ value: "", label: "None" }, ...values]}
          onChange={(value) => onChange({ value })}
        />
        {(needsNumbers || cell.value !== "") && (
          <Field label="Percentiles">
            <TextInput
              size={clamp(percentilesText.length, 11, 14)}
              title="From 0 to 100, with commas between"
              value={percentilesText}
              onCommit={changePercentiles}
            />
          </Field>
        )}
        {children(columns)}
        <FiltersField
          columns={columns}
          filters={cell.filters}
          onChange={(filters) => onChange({ filters })}
        />
        {last}
      </Fields>
      {(cell.table === "" || (needsNumbers && cell.value === "")) && (
        <Notice tone="info">{tables.length > 0 ? choose : noTable}</Notice>
      )}
      {mistake?.cell === cell && <Notice tone="error">{mistake.message}</Notice>}
    </>
  );
}
