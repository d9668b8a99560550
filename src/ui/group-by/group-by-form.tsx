import type { ReactNode } from "react";
import type { GroupByCell } from "../../notebook/group-by/settings.ts";
import { forTable } from "../../notebook/group-by/suggest.ts";
import { findByName } from "../../values/columns.ts";
import { SelectField, withCurrent } from "../controls/select.tsx";
import { useTables } from "../workspace/context.ts";
import { AggregatesField } from "./aggregates-field.tsx";
import styles from "./group-by.module.css";
import { GroupingFields } from "./grouping-fields.tsx";

const compressions = [25, 50, 100, 200, 500, 1000];

interface GroupByFormProps {
  cell: GroupByCell;
  onChange: (cell: GroupByCell) => void;
}

export function GroupByForm({ cell, onChange }: GroupByFormProps): ReactNode {
  const tables = useTables().filter(({ name }) => name !== cell.name);
  const change = (settings: Partial<GroupByCell>): void => onChange({ ...cell, ...settings });
  return (
    <div className={styles.settings}>
      <GroupingFields
        cell={cell}
        tables={tables}
        onChange={change}
        onChangeTable={(table) => onChange(forTable(cell, table))}
      >
        {(columns) => (
          <>
            {cell.value !== "" && findByName(columns, cell.value)?.kind !== "sketch" && (
              <SelectField
                label="Compression"
                title="A higher compression keeps more centroids: closer estimates, larger digests"
                value={cell.compression}
                options={withCurrent(cell.compression, compressions)}
                onChange={(compression) => change({ compression })}
              />
            )}
            <AggregatesField
              cell={cell}
              columns={columns}
              onChange={(aggregates) => change({ aggregates })}
            />
          </>
        )}
      </GroupingFields>
    </div>
  );
}
