import { useState, type ReactNode } from "react";
import { toFailure } from "../../engine/failure.ts";
import type { GroupByCell } from "../../notebook/group-by/settings.ts";
import { forTable } from "../../notebook/group-by/suggest.ts";
import { findByName, isMeasure } from "../../values/columns.ts";
import { parsePercentiles, toPercent } from "../../values/percentiles.ts";
import { Field, Fields } from "../controls/field.tsx";
import { Notice } from "../controls/notice.tsx";
import { Select } from "../controls/select.tsx";
import { TextInput } from "../controls/text-input.tsx";
import { useTables } from "../workspace/context.ts";
import { AggregatesField } from "./aggregates-field.tsx";
import { FiltersField } from "./filters-field.tsx";
import styles from "./group-by.module.css";
import { KeysField } from "./keys-field.tsx";

const compressions = [25, 50, 100, 200, 500, 1000];

interface GroupByFormProps {
  cell: GroupByCell;
  onChange: (cell: GroupByCell) => void;
}

export function GroupByForm({ cell, onChange }: GroupByFormProps): ReactNode {
  const tables = useTables().filter(({ name }) => name !== cell.name);
  const [mistake, setMistake] = useState<string>();
  const columns = findByName(tables, cell.table)?.columns ?? [];
  const change = (settings: Partial<GroupByCell>): void => {
    setMistake(undefined);
    onChange({ ...cell, ...settings });
  };
  const changePercentiles = (text: string): void => {
    try {
      change({ percentiles: parsePercentiles(text) });
    } catch (error) {
      setMistake(toFailure(error).message);
    }
  };
  return (
    <div className={styles.settings}>
      <Fields>
        <Field label="Table">
          <Select
            aria-label="Table"
            value={cell.table}
            options={tables.map(({ name }) => name)}
            onChange={(name) =>
              change(forTable(cell, tables.filter((table) => table.name === name)[0]))
            }
          />
        </Field>
        <KeysField columns={columns} keys={cell.keys} onChange={(keys) => change({ keys })} />
        <Field label="Value">
          <Select
            aria-label="Value"
            value={cell.value}
            options={[
              { value: "", label: "None" },
              ...columns.filter(isMeasure).map(({ name }) => name),
            ]}
            onChange={(value) => change({ value })}
          />
        </Field>
        {cell.value !== "" && (
          <Field label="Percentiles">
            <TextInput
              size={11}
              title="From 0 to 100, with commas between"
              value={cell.percentiles.map(toPercent).join(", ")}
              onCommit={changePercentiles}
            />
          </Field>
        )}
        {cell.value !== "" && findByName(columns, cell.value)?.kind !== "sketch" && (
          <Field label="Compression">
            <Select
              aria-label="Compression"
              title="A higher compression keeps more centroids: closer estimates, larger digests"
              value={String(cell.compression)}
              options={[...new Set([...compressions, cell.compression])].map(String)}
              onChange={(value) => change({ compression: Number(value) })}
            />
          </Field>
        )}
        <AggregatesField
          table={cell.table}
          columns={columns}
          value={cell.value}
          aggregates={cell.aggregates}
          onChange={(aggregates) => change({ aggregates })}
        />
        <FiltersField
          columns={columns}
          filters={cell.filters}
          onChange={(filters) => change({ filters })}
        />
      </Fields>
      {mistake && <Notice tone="error">{mistake}</Notice>}
      {cell.table === "" && (
        <Notice tone="info">
          {tables.length > 0
            ? "Choose a table to group."
            : "There is no table yet. Drop a file anywhere, or press Add data."}
        </Notice>
      )}
    </div>
  );
}
