import { Upload } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { fragmentOf, tour } from "../workspace/address.ts";
import { useWorkspaceState } from "../workspace/context.ts";
import styles from "./app.module.css";
import type { Commands } from "./commands.ts";

export function EmptyNotebook({ commands }: { commands: Commands }): ReactNode {
  const empty = useWorkspaceState(
    ({ notebook, opening }) => !opening && notebook.cells.length + notebook.data.length === 0,
  );
  if (!empty) return null;
  return (
    <div className={styles.empty}>
      <h2>Drop a file to see its percentiles</h2>
      <p>
        CSV, a log, JSON, Parquet, Arrow or Excel, or a pasted table. The data is read in this tab
        and sent nowhere.
      </p>
      <Button look="primary" icon={Upload} onClick={commands.addData.onSelect}>
        Choose a file
      </Button>
      <Button onClick={() => location.assign(fragmentOf(tour))}>Take the tour</Button>
    </div>
  );
}
