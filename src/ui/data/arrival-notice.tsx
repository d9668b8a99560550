import type { ReactNode } from "react";
import { withoutCell } from "../../notebook/edits.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import { columnChanges, haveSameColumns, rowChange } from "../../notebook/table-changes.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { useShelf, useTables, useWorkspaceState } from "../workspace/context.ts";
import { loadedTable, updateTable, withoutTable } from "../workspace/table-actions.ts";
import type { SourceProps } from "../workspace/use-source.ts";
import { fileNames, substitutionOf } from "./report-words.ts";

/** What became of a table when its files came in, until the user dismisses it. */
export function ArrivalNotice({ source, files }: SourceProps): ReactNode {
  const shelf = useShelf();
  const { workspace } = shelf;
  const arrivals = useWorkspaceState((state) => state.arrivals);
  const sources = useWorkspaceState((state) => state.notebook.data);
  const tables = useTables();
  const arrival = arrivals.find((it) => it.files === files);
  if (!arrival) return null;
  const dismiss = (
    <Button onClick={() => workspace.setArrivals(arrivals.filter((it) => it !== arrival))}>
      Dismiss
    </Button>
  );
  const name = <strong>{source.table}</strong>;

  if (arrival.kind === "substituted") {
    return (
      <Notice tone="warning" actions={dismiss}>
        {name} {substitutionOf(source.files, arrival.expected)}
      </Notice>
    );
  }
  const table = loadedTable(workspace, source.table);
  if (!table) return null;
  if (arrival.kind !== "new") {
    const { before } = arrival;
    const changes = before ? columnChanges(before, table) : [];
    return (
      <Notice tone={changes.length > 0 ? "warning" : "success"} actions={dismiss}>
        {name} now holds {fileNames(source.files)}.{" "}
        {before &&
          `${rowChange(before, table)} ${changes.join(" ") || "Its columns are the same."}`}
      </Notice>
    );
  }

  const twin = sources
    .slice(0, sources.indexOf(source))
    .findLast((other) =>
      tables.some((it) => it.name === other.table && haveSameColumns(it, table)),
    );
  if (!twin) return null;
  /** The new table goes, with the chart that was made for it. */
  const moveInto = (other: DataSource, how: "replaced" | "added") => () =>
    void shelf.inTurn(() =>
      updateTable(workspace, other, how, arrival.files, (data) => {
        const chart = data.notebook.cells.find(
          ({ cell }) => cell.kind === "group-by" && cell.name === `${source.table}_groups`,
        );
        return withoutTable(
          { ...data, notebook: withoutCell(data.notebook, chart?.id ?? "") },
          source.table,
        );
      }),
    );
  return (
    <Notice
      tone="info"
      actions={
        <>
          <Button onClick={moveInto(twin, "replaced")}>Replace {twin.table}</Button>
          <Button onClick={moveInto(twin, "added")}>Add rows to {twin.table}</Button>
          {dismiss}
        </>
      }
    >
      {name} is a new table, with the same columns as <strong>{twin.table}</strong>.
    </Notice>
  );
}
