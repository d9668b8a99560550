import type { ReactNode } from "react";
import { Select, withCurrent } from "../controls/select.tsx";
import { useWorkspace, useWorkspaceState } from "../workspace/context.ts";

const counts = [1, 2, 3, 4, 8, 16, 32, 64];

export function PartitionsSetting(): ReactNode {
  const workspace = useWorkspace();
  const partitions = useWorkspaceState((state) => state.notebook.partitions);
  return (
    <label title="Each aggregate is reduced in this many parts, which are then merged. The notebook keeps the number, so every machine gives the same answers.">
      Partitions{" "}
      <Select
        aria-label="Partitions of the notebook"
        value={partitions}
        options={withCurrent(partitions, counts)}
        onChange={(value) => workspace.setPartitions(value)}
      />
    </label>
  );
}
