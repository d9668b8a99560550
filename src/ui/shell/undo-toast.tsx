import { Undo2 } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import type { Undo } from "../workspace/workspace.ts";
import styles from "./app.module.css";

const shownMilliseconds = 8000;

/** Offers for a moment to undo what was just done. Z and the palette still can afterwards. */
export function UndoToast(): ReactNode {
  const workspace = useWorkspace();
  const last = useWorkspaceState((state) => state.undos.at(-1));
  const [expired, setExpired] = useState<Undo[]>([]);
  useEffect(() => {
    const timer = setTimeout(() => setExpired(workspace.state.undos), shownMilliseconds);
    return () => clearTimeout(timer);
  }, [last, workspace]);
  if (!last || expired.includes(last)) return null;
  return (
    <div className={styles.toast} role="status">
      {last.label}
      <Button icon={Undo2} onClick={() => workspace.undo()}>
        Undo
      </Button>
    </div>
  );
}
