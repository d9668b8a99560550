import type { ReactNode } from "react";
import type { LifecycleOutput } from "../../notebook/cells/lifecycle.ts";
import type { LifecycleCell } from "../../notebook/lifecycle/settings.ts";
import type { CellViewProps } from "../cells/view-props.ts";
import { Notice } from "../controls/notice.tsx";
import { useTables } from "../workspace/context.ts";
import { LifecycleForm } from "./lifecycle-form.tsx";
import { Player } from "./player.tsx";

export function LifecycleView(props: CellViewProps<LifecycleCell, LifecycleOutput>): ReactNode {
  const { cell, output, onChange } = props;
  const hasTables = useTables().length > 0;
  return (
    <>
      <LifecycleForm cell={cell} onChange={onChange} />
      {output === null && (
        <Notice tone="info">
          {hasTables
            ? "Choose a function, a table and the function's arguments."
            : "There is no table to fold yet. Drop a file anywhere, or press Add data."}
        </Notice>
      )}
      {output && <Player recording={output} />}
    </>
  );
}
