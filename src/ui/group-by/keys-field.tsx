import type { ReactNode } from "react";
import { dateUnits, type GroupKey } from "../../notebook/group-by/settings.ts";
import { keyOn } from "../../notebook/group-by/suggest.ts";
import { otherZoneOf } from "../../values/column-zone.ts";
import { findByName, isScalar, isTemporal } from "../../values/columns.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { Select } from "../controls/select.tsx";
import styles from "./group-by.module.css";
import { ListField } from "./list-field.tsx";

interface KeysFieldProps {
  columns: ColumnInfo[];
  keys: GroupKey[];
  onChange: (keys: GroupKey[]) => void;
}

export function KeysField({ columns, keys, onChange }: KeysFieldProps): ReactNode {
  const candidates = columns.filter(isScalar);
  const offers = candidates.map((column) => ({
    label: column.name,
    hint: column.kind,
    item: keyOn(column),
  }));
  return (
    <ListField label="Keys" noun="key" items={keys} offers={offers} onChange={onChange}>
      {(key, change, number) => {
        const column = findByName(columns, key.column);
        const units = dateUnits.filter((unit) => unit !== "hour" || column?.kind === "timestamp");
        return (
          <>
            <Select
              aria-label={`Key ${number}`}
              value={key.column}
              options={candidates.map(({ name }) => name)}
              onChange={(name) => change(offers.filter(({ label }) => label === name)[0].item)}
            />
            {column && isTemporal(column) && (
              <Select
                aria-label={`Period of key ${number}`}
                value={key.unit ?? "exact"}
                options={[
                  ...units.map((unit) => ({ value: unit, label: `by ${unit}` })),
                  { value: "exact", label: "as it is" },
                ]}
                onChange={(unit) =>
                  change(unit === "exact" ? { column: key.column } : { ...key, unit })
                }
              />
            )}
            {column && key.unit && otherZoneOf(column) && (
              <span className={styles.zone}>in {column.zone}</span>
            )}
          </>
        );
      }}
    </ListField>
  );
}
