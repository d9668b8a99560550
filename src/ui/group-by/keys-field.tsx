import { type ReactNode, useEffect, useRef } from "react";
import { z } from "zod";
import { dateUnits, type GroupKey, keySchema } from "../../notebook/group-by/settings.ts";
import { suggestKeys, suitsUnit } from "../../notebook/group-by/suggest-key.ts";
import type { Filter } from "../../results/filters.ts";
import { otherZoneOf } from "../../values/column-zone.ts";
import { findByName, isNumeric, isScalar, isTemporal } from "../../values/columns.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { Select } from "../controls/select.tsx";
import { useEngine } from "../workspace/context.ts";
import styles from "./group-by.module.css";
import { ListField } from "./list-field.tsx";
import { NumberInput } from "./number-input.tsx";

interface KeysFieldProps {
  table: TableInfo | undefined;
  /** A new key's buckets are fitted to the rows that pass these. */
  filters: Filter[];
  keys: GroupKey[];
  onChange: (keys: GroupKey[]) => void;
}

export function KeysField(props: KeysFieldProps): ReactNode {
  const { table, filters, keys, onChange } = props;
  const engine = useEngine();
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });
  const candidates = table?.columns.filter(isScalar) ?? [];
  const offers = candidates.map(({ name, kind }) => ({
    label: name,
    hint: kind,
    item: { column: name },
  }));

  /** Fitting takes a query, and the cell may change meanwhile. */
  const putKey = async (name: string, replaced?: GroupKey): Promise<void> => {
    const [key] = await suggestKeys(engine, table!, [findByName(candidates, name)!], filters);
    const now = latest.current;
    if (now.table?.name !== table?.name) return;
    now.onChange(
      replaced ? now.keys.map((it) => (it === replaced ? key : it)) : [...now.keys, key],
    );
  };
  const changeList = (next: GroupKey[]): void => {
    if (next.length > keys.length) void putKey(next.at(-1)!.column);
    else onChange(next);
  };
  return (
    <ListField<GroupKey> label="Keys" noun="key" items={keys} offers={offers} onChange={changeList}>
      {(key, change, number) => {
        const column = findByName(candidates, key.column);
        return (
          <>
            <Select
              aria-label={`Key ${number}`}
              value={key.column}
              options={candidates.map(({ name }) => name)}
              onChange={(name) => void putKey(name, key)}
            />
            {column && <KeySize {...{ column, number }} value={key} onChange={change} />}
          </>
        );
      }}
    </ListField>
  );
}

const bucketSize = z.int().min(1).max(100_000).optional();

interface KeySizeProps {
  column: ColumnInfo;
  number: number;
  value: GroupKey;
  onChange: (key: GroupKey) => void;
}

/** A time's buckets, or a number's bins. */
function KeySize({ column, number, value: key, onChange }: KeySizeProps): ReactNode {
  if (isNumeric(column)) {
    return (
      <>
        <span className={styles.word}>bins of</span>
        <NumberInput
          aria-label={`Bin width of key ${number}`}
          placeholder="none"
          size={4}
          value={key.every}
          schema={keySchema.shape.every}
          wanted="a number above 0"
          onChange={(every) => onChange({ column: key.column, every })}
        />
      </>
    );
  }
  if (!isTemporal(column)) return null;
  const units = dateUnits.filter((unit) => suitsUnit(column, unit));
  return (
    <>
      <Select
        aria-label={`Period of key ${number}`}
        value={key.unit ?? "exact"}
        options={[
          ...units.map((unit) => ({ value: unit, label: `by ${unit}` })),
          { value: "exact", label: "as it is" },
        ]}
        onChange={(unit) =>
          onChange({ column: key.column, unit: unit === "exact" ? undefined : unit })
        }
      />
      {key.unit && (
        <>
          <span className={styles.word}>every</span>
          <NumberInput
            aria-label={`Bucket size of key ${number}`}
            title={`How many ${key.unit}s make a bucket`}
            size={2}
            value={key.every ?? 1}
            schema={bucketSize}
            wanted="a whole number from 1 to 100,000"
            onChange={(every) => onChange({ ...key, every: every === 1 ? undefined : every })}
          />
          {otherZoneOf(column) && <span className={styles.word}>in {column.zone}</span>}
        </>
      )}
    </>
  );
}
