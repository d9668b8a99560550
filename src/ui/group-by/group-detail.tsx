import { useEffect, useState, type ReactNode } from "react";
import { toFailure } from "../../engine/failure.ts";
import type { GroupByOutput } from "../../notebook/cells/group-by.ts";
import { lookCloser, type CloserLook } from "../../notebook/group-by/closer-look.ts";
import { quantileGrid } from "../../sketch/quantile-grid.ts";
import type { Value } from "../../values/rows.ts";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { useEngine } from "../engine-context.ts";
import { SketchInspector } from "../inspector/sketch-inspector.tsx";

interface GroupDetailProps {
  output: NonNullable<GroupByOutput>;
  row: Record<string, Value>;
  quantity: string;
}

/** The picked group's digest at once, then the digests that it was merged from and the exact curve. */
export function GroupDetail({ output, row, quantity }: GroupDetailProps): ReactNode {
  const engine = useEngine();
  const [found, setFound] = useState<{ row: typeof row; look?: CloserLook; message?: string }>();
  useEffect(() => {
    const { query, table, partitions } = output;
    const controller = new AbortController();
    const { signal } = controller;
    lookCloser(engine, { query, result: table, row }, quantileGrid, { signal, partitions }).then(
      (look) => signal.aborted || setFound({ row, look }),
      (error: unknown) => signal.aborted || setFound({ row, message: toFailure(error).message }),
    );
    return () => controller.abort();
  }, [engine, output, row]);

  const bytes = row[output.roles.sketch ?? ""];
  const name = output.roles.keys.map((key) => String(row[key] ?? "NULL")).join(", ") || "All rows";
  if (!(bytes instanceof Uint8Array))
    return <Notice tone="info">{name} has no values, so it has no digest.</Notice>;
  const current = found?.row === row ? found : undefined;
  return (
    <>
      <SketchInspector bytes={bytes} title={name} valueLabel={quantity} {...current?.look} />
      {!current && <ProgressBar step="Finding the digests behind this one" />}
      {current?.message && (
        <Notice tone="warning">
          The digests behind this one could not be found. {current.message}
        </Notice>
      )}
    </>
  );
}
