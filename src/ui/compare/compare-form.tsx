import { memo, type ReactNode, useState } from "react";
import { toFailure } from "../../engine/failure.ts";
import type { CompareCell } from "../../notebook/compare/settings.ts";
import { groupBySchema } from "../../notebook/group-by/settings.ts";
import { forTable } from "../../notebook/group-by/suggest.ts";
import { findByName, isNumeric } from "../../values/columns.ts";
import { parsePercentiles, toPercent } from "../../values/percentiles.ts";
import { Field, Fields } from "../controls/field.tsx";
import { Notice } from "../controls/notice.tsx";
import { Select } from "../controls/select.tsx";
import { TextInput } from "../controls/text-input.tsx";
import { FiltersField } from "../group-by/filters-field.tsx";
import { KeysField } from "../group-by/keys-field.tsx";
import { useTables } from "../workspace/context.ts";
import { AggregatesField } from "./aggregates-field.tsx";

interface CompareFormProps {
  cell: Pick<CompareCell, "table" | "filters" | "keys" | "value" | "percentiles" | "aggregates">;
  onChange: (settings: Partial<CompareCell>) => void;
}

export const CompareForm = memo(function CompareForm(props: CompareFormProps): ReactNode {
  const { cell, onChange } = props;
  const tables = useTables();
  const [mistake, setMistake] = useState<string>();
  const columns = findByName(tables, cell.table)?.columns ?? [];
  const change: typeof onChange = (settings) => {
    setMistake(undefined);
    onChange(settings);
  };
  const changeTable = (name: string): void => {
    const table = findByName(tables, name)!;
    const withRows = { ...table, columns: table.columns.filter(({ kind }) => kind !== "sketch") };
    const grouping = {
      kind: "group-by",
      keys: cell.keys,
      value: cell.value,
      filters: cell.filters,
    };
    const { keys, value, filters } = forTable(groupBySchema.parse(grouping), withRows);
    change({ table: name, keys, value, filters });
  };
  const changePercentiles = (text: string): void => {
    try {
      const percentiles = parsePercentiles(text);
      if (percentiles.length > 0) change({ percentiles });
      else setMistake("Give at least one percentile, such as 50, 90, 99.9.");
    } catch (error) {
      setMistake(toFailure(error).message);
    }
  };
  return (
    <>
      <Fields>
        <Field label="Table">
          <Select
            aria-label="Table"
            value={cell.table}
            options={tables.map(({ name }) => name)}
            onChange={changeTable}
          />
        </Field>
        <KeysField columns={columns} keys={cell.keys} onChange={(keys) => change({ keys })} />
        <Field label="Value">
          <Select
            aria-label="Value"
            value={cell.value}
            options={columns.filter(isNumeric).map(({ name }) => name)}
            onChange={(value) => change({ value })}
          />
        </Field>
        <Field label="Percentiles">
          <TextInput
            size={14}
            title="From 0 to 100, with commas between"
            value={cell.percentiles.map(toPercent).join(", ")}
            onCommit={changePercentiles}
          />
        </Field>
        <AggregatesField cell={cell} onChange={(aggregates) => change({ aggregates })} />
        <FiltersField
          columns={columns}
          filters={cell.filters}
          onChange={(filters) => change({ filters })}
        />
      </Fields>
      {mistake && <Notice tone="error">{mistake}</Notice>}
      {(cell.table === "" || cell.value === "") && (
        <Notice tone="info">
          {tables.length > 0
            ? "Choose a table and a column of numbers to compare on."
            : "There is no table yet. Drop a file anywhere, or choose Synthetic data in the sidebar."}
        </Notice>
      )}
    </>
  );
});
