import type { ReactNode } from "react";
import type { ExplainCell } from "../../notebook/explain/settings.ts";
import { findByName, isNumeric, isScalar } from "../../values/columns.ts";
import { percentileLabel } from "../../values/format/number.ts";
import { Fields } from "../controls/field.tsx";
import { Notice } from "../controls/notice.tsx";
import { Select, SelectField, withCurrent } from "../controls/select.tsx";
import { FiltersField } from "../group-by/filters-field.tsx";
import { ListField } from "../group-by/list-field.tsx";
import { useTables } from "../workspace/context.ts";

const usualQuantiles = [0.5, 0.75, 0.9, 0.95, 0.99, 0.999];

interface ExplainFormProps {
  cell: ExplainCell;
  onChange: (cell: ExplainCell) => void;
}

export function ExplainForm({ cell, onChange }: ExplainFormProps): ReactNode {
  const tables = useTables().filter(({ name }) => name !== cell.name);
  const change = (settings: Partial<ExplainCell>): void => onChange({ ...cell, ...settings });
  const columns = findByName(tables, cell.table)?.columns ?? [];
  const names = columns.filter(isScalar).map(({ name }) => name);
  const numbers = columns.filter(isNumeric).map(({ name }) => name);
  const changeTable = (table: string): void => {
    const others = findByName(tables, table)!.columns.filter(isNumeric);
    change({ table, value: (findByName(others, cell.value) ?? others.at(-1))?.name ?? "" });
  };
  const selections = withCurrent(cell.above, usualQuantiles).map((q) => ({
    value: q,
    label: `Above ${percentileLabel(q)}`,
  }));
  return (
    <>
      <Fields>
        <SelectField
          label="Table"
          value={cell.table}
          options={tables.map(({ name }) => name)}
          onChange={changeTable}
        />
        <SelectField
          label="Value"
          value={cell.value}
          options={numbers}
          onChange={(value) => change({ value })}
        />
        {cell.weight !== undefined && (
          <SelectField
            label="Weight"
            value={cell.weight}
            options={[{ value: "", label: "None" }, ...numbers]}
            onChange={(weight) => change({ weight })}
          />
        )}
        <SelectField<number | "region">
          label="Rows to explain"
          value={cell.region ? "region" : cell.above}
          options={[...selections, { value: "region", label: "A region" }]}
          onChange={(above) =>
            change(above === "region" ? { region: [] } : { above, region: undefined })
          }
        />
        {cell.region && (
          <FiltersField
            label="Region"
            noun="condition"
            columns={columns}
            filters={cell.region}
            onChange={(region) => change({ region })}
          />
        )}
        <FiltersField
          columns={columns}
          filters={cell.filters}
          onChange={(filters) => change({ filters })}
        />
        <ListField
          label="Ignore"
          noun="ignored column"
          items={cell.ignore}
          offers={names
            .filter((name) => name !== cell.value && !cell.ignore.includes(name))
            .map((name) => ({ label: name, item: name }))}
          onChange={(ignore) => change({ ignore })}
        >
          {(name, rename, number) => (
            <Select
              aria-label={`Ignored column ${number}`}
              value={name}
              options={names}
              onChange={rename}
            />
          )}
        </ListField>
      </Fields>
      {(cell.table === "" || cell.value === "") && (
        <Notice tone="info">Choose a table and a column of numbers, such as a latency.</Notice>
      )}
    </>
  );
}
