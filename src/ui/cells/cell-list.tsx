import { Plus } from "lucide-react";
import { Fragment, memo, type ReactNode } from "react";
import { kindOf } from "../../notebook/cells/kinds.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { useCells, useWorkspace } from "../workspace/context.ts";
import { addCell } from "./add-cell.ts";
import { CellFrame } from "./cell-frame.tsx";
import styles from "./cell-list.module.css";
import { addableKinds, views } from "./views.ts";

export function CellList(): ReactNode {
  const workspace = useWorkspace();
  const cells = useCells();
  return (
    <div>
      {cells.map((entry, index) => (
        <Fragment key={entry.id}>
          <Gap index={index} />
          <CellFrame entry={entry} isFirst={index === 0} isLast={index === cells.length - 1} />
        </Fragment>
      ))}
      <div className={styles.add} role="group" aria-label="Add a cell">
        <span>Add a cell</span>
        {addableKinds.map((kind) => (
          <Button
            key={kind}
            icon={views[kind].icon}
            title={views[kind].purpose}
            aria-label={`Add ${kindOf({ kind }).label} cell`}
            onClick={() => void addCell(workspace, kind, cells.length)}
          >
            {kindOf({ kind }).label}
          </Button>
        ))}
      </div>
    </div>
  );
}

/** The space above a cell, where another can be put. */
const Gap = memo(function Gap({ index }: { index: number }): ReactNode {
  const workspace = useWorkspace();
  return (
    <div className={styles.gap}>
      <Menu
        align="center"
        trigger={
          <button type="button" aria-label="Insert a cell here" title="Insert a cell here">
            <Plus size={12} aria-hidden />
          </button>
        }
        items={addableKinds.map((kind) => ({
          label: kindOf({ kind }).label,
          icon: views[kind].icon,
          hint: views[kind].purpose,
          onSelect: () => void addCell(workspace, kind, index),
        }))}
      />
    </div>
  );
});
