import type { ReactNode } from "react";
import { type GroupByCell, groupBySchema } from "../../notebook/group-by/settings.ts";
import { findByName, isNumeric } from "../../values/columns.ts";
import { formatCount } from "../../values/plural.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { Field, Fields } from "../controls/field.tsx";
import { SelectField } from "../controls/select.tsx";
import { NumberInput } from "./number-input.tsx";

interface MoreFieldsProps {
  cell: GroupByCell;
  columns: ColumnInfo[];
  onChange: (settings: Partial<GroupByCell>) => void;
}

/** The settings that stay folded away until they are wanted. Each says what it needs, if that is missing. */
export function MoreFields({ cell, columns, onChange }: MoreFieldsProps): ReactNode {
  const { weight, threshold, window } = cell;
  const value = findByName(columns, cell.value);
  const time = cell.keys.find(({ unit }) => unit);
  const counts = value?.sketch
    ? []
    : columns.filter((column) => isNumeric(column) && column !== value);
  return (
    <Fields>
      <SelectField
        label="Weight"
        title="For rows that are counted already: the column that says how many times each counts"
        value={weight ?? ""}
        options={[{ value: "", label: "None" }, ...counts.map(({ name }) => name)]}
        onChange={(name) => onChange({ weight: name || undefined })}
      />
      <Field label="Threshold">
        <NumberInput
          aria-label="Threshold"
          title="Adds share_within, the share of values at or below it, and a line on the chart"
          placeholder="none"
          disabled={cell.value === "" && threshold === undefined}
          value={threshold}
          schema={groupBySchema.shape.threshold}
          wanted="a number such as 250"
          onChange={(threshold) => onChange({ threshold })}
        />
        <span className="muted">{cell.value === "" ? "needs a value" : value?.unit}</span>
      </Field>
      <Field label="Rolling window">
        <NumberInput
          aria-label="Rolling window"
          title="Each result covers so many buckets: its own, and those before it"
          placeholder="none"
          disabled={!time && window === undefined}
          value={window}
          schema={groupBySchema.shape.window}
          wanted="a whole number from 1 to 100,000"
          onChange={(window) => onChange({ window })}
        />
        <span className="muted">
          {time?.unit
            ? `buckets of ${formatCount(time.every ?? 1, time.unit)}`
            : "needs a time key"}
        </span>
      </Field>
    </Fields>
  );
}
