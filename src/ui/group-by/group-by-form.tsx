import { ChevronDown, ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { z } from "zod";
import { type GroupByCell, groupBySchema } from "../../notebook/group-by/settings.ts";
import { forTable, withoutMisfits } from "../../notebook/group-by/suggest.ts";
import { maxCompression, minCompression } from "../../sketch/tdigest/tdigest.ts";
import { findByName } from "../../values/columns.ts";
import { formatInteger } from "../../values/plural.ts";
import { Button } from "../controls/button.tsx";
import { Field } from "../controls/field.tsx";
import { useTables } from "../workspace/context.ts";
import { AggregatesField } from "./aggregates-field.tsx";
import styles from "./group-by.module.css";
import { GroupingFields } from "./grouping-fields.tsx";
import { MoreFields } from "./more-fields.tsx";
import { NumberInput } from "./number-input.tsx";

const compressionSchema = groupBySchema.shape.compression.pipe(
  z.number().min(minCompression).max(maxCompression),
);

interface GroupByFormProps {
  cell: GroupByCell;
  onChange: (cell: GroupByCell) => void;
}

export function GroupByForm({ cell, onChange }: GroupByFormProps): ReactNode {
  const tables = useTables().filter(({ name }) => name !== cell.name);
  const table = findByName(tables, cell.table);
  const columns = table?.columns ?? [];
  // Until the user says otherwise, the settings that are in use show.
  const [wantsMore, setWantsMore] = useState<boolean>();
  const showsMore = wantsMore ?? (cell.weight ?? cell.threshold ?? cell.window) !== undefined;
  const change = (settings: Partial<GroupByCell>): void =>
    onChange(withoutMisfits({ ...cell, ...settings }, table));
  const changeMore = (settings: Partial<GroupByCell>): void => {
    setWantsMore(true);
    change(settings);
  };
  return (
    <div className={styles.settings}>
      <GroupingFields
        cell={cell}
        tables={tables}
        onChange={change}
        onChangeTable={(other) => onChange(withoutMisfits(forTable(cell, other), other))}
        last={
          <span className={styles.more}>
            <Button
              look="quiet"
              icon={showsMore ? ChevronDown : ChevronRight}
              aria-expanded={showsMore}
              title="Weight, threshold and rolling window"
              onClick={() => setWantsMore(!showsMore)}
            >
              More settings
            </Button>
          </span>
        }
      >
        {() => (
          <>
            {cell.value !== "" && findByName(columns, cell.value)?.kind !== "sketch" && (
              <Field label="Compression">
                <NumberInput
                  aria-label="Compression"
                  title="A higher compression keeps more centroids: closer estimates, larger digests"
                  value={cell.compression}
                  schema={compressionSchema}
                  wanted={`a number from ${minCompression} to ${formatInteger(maxCompression)}`}
                  onChange={(compression) => change({ compression })}
                />
              </Field>
            )}
            <AggregatesField
              cell={cell}
              columns={columns}
              onChange={(aggregates) => change({ aggregates })}
            />
          </>
        )}
      </GroupingFields>
      {showsMore && <MoreFields cell={cell} columns={columns} onChange={changeMore} />}
    </div>
  );
}
