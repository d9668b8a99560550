import type { ReactNode } from "react";
import type { Signature } from "../../functions/signature.ts";
import { mostPartitions, mostRows, type LifecycleCell } from "../../notebook/lifecycle/settings.ts";
import { lifecycleOf } from "../../notebook/lifecycle/suggest.ts";
import { findByName, isScalar } from "../../values/columns.ts";
import type { TableInfo } from "../../values/rows.ts";
import { Fields } from "../controls/field.tsx";
import { Select, SelectField, withCurrent } from "../controls/select.tsx";
import { ListField } from "../group-by/list-field.tsx";
import { useSignatures, useTables } from "../workspace/context.ts";
import { ArgumentFields } from "./argument-fields.tsx";
import { mergeOrders, rowOrders } from "./orders.ts";

interface LifecycleFormProps {
  cell: LifecycleCell;
  onChange: (cell: LifecycleCell) => void;
}

const origins = { user: "Your functions", gallery: "Gallery", builtIn: "Built in" };

export function LifecycleForm({ cell, onChange }: LifecycleFormProps): ReactNode {
  const tables = useTables();
  const aggregates = useSignatures().filter(({ form }) => form !== "udf");
  const signature = findByName(aggregates, cell.function);
  const table = cell.example ? undefined : findByName(tables, cell.table);
  const change = (settings: Partial<LifecycleCell>): void => onChange({ ...cell, ...settings });

  /** The arguments and keys that still make sense with another function or table. */
  function fitted(to: Signature | undefined, on: TableInfo | undefined): Partial<LifecycleCell> {
    if (!to || !on) return {};
    const { arguments: args, keys } = lifecycleOf(to, on, {
      keys: cell.keys,
      value: cell.arguments[0],
    });
    return { arguments: args, keys };
  }
  function chooseTable(name: string): void {
    const next = { ...cell, table: name, ...fitted(signature, findByName(tables, name)) };
    delete next.example;
    onChange(next);
  }

  const keys = (table?.columns ?? []).filter(isScalar).map(({ name }) => name);
  return (
    <Fields>
      <SelectField
        label="Function"
        value={signature?.name ?? cell.function}
        options={aggregates.map(({ name, origin }) => ({
          value: name,
          group: origins[origin.kind],
        }))}
        onChange={(name) =>
          change({ function: name, ...fitted(findByName(aggregates, name), table) })
        }
      />
      <SelectField
        label="Table"
        placeholder={cell.example && "A counter-example"}
        value={cell.example ? "" : (table?.name ?? cell.table)}
        options={tables.map(({ name }) => name)}
        onChange={chooseTable}
      />
      {table && signature && (
        <ArgumentFields
          signature={signature}
          table={table}
          value={cell.arguments}
          onChange={(args) => change({ arguments: args })}
        />
      )}
      {table && (
        <ListField
          label="Keys"
          noun="key"
          items={cell.keys}
          offers={keys.map((name) => ({ label: name, item: name }))}
          onChange={(keys) => change({ keys })}
        >
          {(key, change, number) => (
            <Select aria-label={`Key ${number}`} value={key} options={keys} onChange={change} />
          )}
        </ListField>
      )}
      {table && (
        <SelectField
          label="Rows"
          value={cell.rows}
          options={withCurrent(cell.rows, [6, 12, 24, 48, mostRows])}
          onChange={(rows) => change({ rows })}
        />
      )}
      <SelectField
        label="Partitions"
        value={cell.partitions}
        options={withCurrent(cell.partitions, [1, 2, 3, 4, 5, 6, 8, mostPartitions])}
        onChange={(partitions) => change({ partitions })}
      />
      <SelectField
        label="Row order"
        value={cell.rowOrder}
        options={rowOrders}
        onChange={(rowOrder) => change({ rowOrder })}
      />
      <SelectField
        label="Merge order"
        value={cell.mergeOrder}
        options={mergeOrders}
        onChange={(mergeOrder) => change({ mergeOrder })}
      />
    </Fields>
  );
}
