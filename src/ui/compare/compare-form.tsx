import { memo, type ReactNode } from "react";
import type { CompareCell } from "../../notebook/compare/settings.ts";
import { groupBySchema } from "../../notebook/group-by/settings.ts";
import { forTable } from "../../notebook/group-by/suggest.ts";
import type { TableInfo } from "../../values/rows.ts";
import { GroupingFields } from "../group-by/grouping-fields.tsx";
import { useTables } from "../workspace/context.ts";
import { AggregatesField } from "./aggregates-field.tsx";

interface CompareFormProps {
  cell: Pick<CompareCell, "table" | "filters" | "keys" | "value" | "percentiles" | "aggregates">;
  onChange: (settings: Partial<CompareCell>) => void;
}

export const CompareForm = memo(function CompareForm(props: CompareFormProps): ReactNode {
  const { cell, onChange } = props;
  const tables = useTables();
  const changeTable = (table: TableInfo): void => {
    const withoutSketches = {
      ...table,
      columns: table.columns.filter(({ kind }) => kind !== "sketch"),
    };
    const grouping = { ...groupBySchema.parse({ kind: "group-by" }), ...cell, aggregates: [] };
    const { keys, value } = forTable(grouping, withoutSketches);
    onChange({ table: table.name, keys, value });
  };
  return (
    <GroupingFields
      cell={cell}
      tables={tables}
      needsNumbers
      onChange={onChange}
      onChangeTable={changeTable}
    >
      {() => <AggregatesField cell={cell} onChange={(aggregates) => onChange({ aggregates })} />}
    </GroupingFields>
  );
});
