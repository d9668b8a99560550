import { useCallback, type ReactNode } from "react";
import type { GroupByOutput } from "../../notebook/cells/group-by.ts";
import { lookCloser } from "../../notebook/group-by/closer-look.ts";
import { groupScope } from "../../results/group-name.ts";
import { quantileGrid } from "../../sketch/quantile-grid.ts";
import { zoneWriter } from "../../values/column-zone.ts";
import type { Value } from "../../values/rows.ts";
import { FigureScope } from "../charts/figure-scope.tsx";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { SketchInspector } from "../inspector/sketch-inspector.tsx";
import { useLoaded } from "../results/use-loaded.ts";
import { useEngine } from "../workspace/context.ts";

interface GroupDetailProps {
  output: NonNullable<GroupByOutput>;
  row: Record<string, Value>;
  quantity: string;
}

/** The picked group's digest at once, then the digests that it was merged from and the exact curve. */
export function GroupDetail({ output, row, quantity }: GroupDetailProps): ReactNode {
  const engine = useEngine();
  const { value, pending, failure } = useLoaded(
    useCallback(
      (signal: AbortSignal) => {
        const { query, table: result, partitions } = output;
        return lookCloser(engine, { query, result, row }, quantileGrid, { signal, partitions });
      },
      [engine, output, row],
    ),
  );

  const bytes = row[output.roles.sketch ?? ""];
  const keys = output.table.columns.filter(({ name }) => output.roles.keys.includes(name));
  const values = keys.map((key) => String(zoneWriter(key)(row[key.name]) ?? "NULL"));
  const name = values.join(", ") || "All rows";
  if (!(bytes instanceof Uint8Array))
    return <Notice tone="info">{name} has no values, so it has no digest.</Notice>;
  const unit = output.table.columns.find((it) => it.name === output.roles.sketch)?.unit;
  const look = pending || failure ? undefined : value;
  return (
    <>
      <FigureScope text={groupScope(output.table, output.roles.keys, row)}>
        <SketchInspector
          isInCell
          bytes={bytes}
          title={name}
          valueLabel={quantity}
          unit={unit}
          {...look}
        />
      </FigureScope>
      {pending && <ProgressBar step="Finding the digests behind this one" />}
      {failure && (
        <Notice tone="warning">The digests behind this one could not be found. {failure}</Notice>
      )}
    </>
  );
}
