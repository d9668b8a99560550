import type { ReactNode } from "react";
import { newFilter } from "../../notebook/group-by/new-filter.ts";
import { filterSigns, filterTests, type Filter } from "../../results/filters.ts";
import { zoneLabel } from "../../values/column-zone.ts";
import { findByName, isScalar } from "../../values/columns.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { Select } from "../controls/select.tsx";
import { TextInput } from "../controls/text-input.tsx";
import styles from "./group-by.module.css";
import { ListField } from "./list-field.tsx";

interface FiltersFieldProps {
  label?: string;
  /** One of them, as in "Add filter". */
  noun?: string;
  columns: ColumnInfo[];
  filters: Filter[];
  onChange: (filters: Filter[]) => void;
}

const examples: Partial<Record<ColumnInfo["kind"], string>> = {
  date: "2024-03-31",
  timestamp: "2024-03-31 14:30",
  boolean: "true or false",
};

export function FiltersField(props: FiltersFieldProps): ReactNode {
  const { label = "Filters", noun = "filter", columns, filters, onChange } = props;
  const candidates = columns.filter(isScalar);
  const offers = candidates.map((column) => ({
    label: column.name,
    hint: column.kind,
    item: newFilter(column),
  }));
  return (
    <ListField label={label} noun={noun} items={filters} offers={offers} onChange={onChange}>
      {(filter, change, number) => {
        const column = findByName(columns, filter.column);
        return (
          <>
            <Select
              aria-label={`Column of ${noun} ${number}`}
              value={filter.column}
              options={candidates.map(({ name }) => name)}
              onChange={(name) => change(newFilter(findByName(candidates, name)!))}
            />
            <Select
              aria-label={`Test of ${noun} ${number}`}
              value={filter.test}
              options={filterTests.map((test) => ({ value: test, label: filterSigns[test] }))}
              onChange={(test) => change({ ...filter, test })}
            />
            {!filter.test.endsWith("null") && (
              <TextInput
                aria-label={`Value of ${noun} ${number}`}
                size={column?.kind === "timestamp" ? 16 : 10}
                placeholder={(column && examples[column.kind]) ?? "any value"}
                value={filter.value}
                onCommit={(value) => change({ ...filter, value })}
              />
            )}
            {column && zoneLabel(column) && (
              <span className={styles.zone}>{zoneLabel(column)}</span>
            )}
          </>
        );
      }}
    </ListField>
  );
}
