import { Upload } from "lucide-react";
import type { ReactNode } from "react";
import type { DataSource } from "../../notebook/notebook.ts";
import { SyntheticMenu } from "../compare/synthetic-menu.tsx";
import { Button } from "../controls/button.tsx";
import { SourceEntry } from "../data/source-entry.tsx";
import { TableEntry } from "../data/table-entry.tsx";
import type { Commands } from "../shell/commands.ts";
import { useTables, useWorkspaceState } from "../workspace/context.ts";
import { useSource } from "../workspace/use-source.ts";
import styles from "./sidebar.module.css";

export function DataPanel({ commands }: { commands: Commands }): ReactNode {
  const sources = useWorkspaceState((state) => state.notebook.data);
  const results = useTables().filter(({ name }) => !sources.some(({ table }) => table === name));
  return (
    <>
      <div className={styles.actions}>
        <Button icon={Upload} onClick={commands.addData.onSelect}>
          Add a file
        </Button>
        <SyntheticMenu />
      </div>
      <h2>Files</h2>
      {sources.length === 0 && (
        <p>None yet. Drop a file anywhere, or paste cells from a spreadsheet.</p>
      )}
      {sources.map((source) => (
        <Source key={source.table} source={source} />
      ))}
      {results.length > 0 && <h2>Made by cells</h2>}
      {results.map((table) => (
        <TableEntry key={table.name} table={table} />
      ))}
    </>
  );
}

function Source({ source }: { source: DataSource }): ReactNode {
  return <SourceEntry {...useSource(source)} />;
}
