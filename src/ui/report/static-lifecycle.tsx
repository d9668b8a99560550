import type { ReactNode } from "react";
import type { Recording } from "../../notebook/cells/lifecycle.ts";
import { failureInWords } from "../../notebook/lifecycle/sample.ts";
import type { LifecycleCell } from "../../notebook/lifecycle/settings.ts";
import { formatCount } from "../../values/plural.ts";
import { Answers } from "../lifecycle/answers.tsx";
import { mergeOrders, rowOrders } from "../lifecycle/orders.ts";
import { Problem } from "./remarks.tsx";

/** What a Lifecycle cell folded, and where it ended. */
export async function staticLifecycle(
  cell: LifecycleCell,
  recording: Recording,
): Promise<ReactNode> {
  const { signature, sample, partitions, trace } = recording;
  const call = cell.example ? signature.name : `${signature.name}(${cell.arguments.join(", ")})`;
  const grouping = cell.keys.length > 0 ? ` by ${cell.keys.join(", ")}` : "";
  const rowOrder = rowOrders.find(({ value }) => value === cell.rowOrder);
  const mergeOrder = mergeOrders.find(({ value }) => value === cell.mergeOrder);
  return (
    <>
      <p>
        <code>{call}</code> over {cell.example ? "an example" : cell.table + grouping}, in{" "}
        {formatCount(partitions.length, "partition")}. Row order: {rowOrder?.label?.toLowerCase()}.
        Merge order: {mergeOrder?.label?.toLowerCase()}.
      </p>
      {trace.failure && <Problem>{failureInWords(trace.failure, sample)}</Problem>}
      <Answers recording={recording} />
      <p className="note">The steps are left out: they play only in the notebook.</p>
    </>
  );
}
