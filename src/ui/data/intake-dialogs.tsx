import { useState, type ReactNode } from "react";
import type { FileGroup } from "../../notebook/file-groups.ts";
import type { DataFile } from "../../notebook/file-identity.ts";
import type { DataSource } from "../../notebook/notebook.ts";
import { Button } from "../controls/button.tsx";
import { Dialog } from "../controls/dialog.tsx";
import { Field } from "../controls/field.tsx";
import { Select } from "../controls/select.tsx";
import type { Destination } from "../workspace/adding-data.ts";
import { useWorkspace } from "../workspace/context.ts";
import { fileNames } from "./report-words.ts";

export function StackDialog({
  groups,
  onAnswer,
}: {
  groups: FileGroup[];
  onAnswer: (stack?: boolean) => void;
}): ReactNode {
  return (
    <Dialog
      title="One table, or one for each file?"
      onClose={() => onAnswer()}
      actions={
        <>
          <Button onClick={() => onAnswer(true)}>One table</Button>
          <Button look="primary" onClick={() => onAnswer(false)}>
            Separate tables
          </Button>
        </>
      }
    >
      Files with the same columns can be stacked into one table. You chose{" "}
      {fileNames(groups.flatMap(({ files }) => files.map(({ name }) => name)))}.
    </Dialog>
  );
}

interface DestinationProps {
  files: DataFile[];
  likeliest: DataSource;
  onAnswer: (destination?: Destination) => void;
}

/** For files that may be meant for a table that the notebook has already. */
export function DestinationDialog({ files, likeliest, onAnswer }: DestinationProps): ReactNode {
  const { notebook, files: held } = useWorkspace().state;
  const [table, setTable] = useState(likeliest.table);
  const source = notebook.data.find((it) => it.table === table)!;
  const waits = !held.has(table);
  const repeated = files.find(({ fingerprint }) => source.fingerprints?.includes(fingerprint));
  const choose = (how: Destination["how"]) => () => onAnswer({ how, source });
  return (
    <Dialog
      title={`Where does ${files.length > 1 ? "this data" : files[0].name} go?`}
      onClose={() => onAnswer()}
      actions={
        <>
          <Button onClick={choose("new")}>New table</Button>
          {!waits && (
            <Button disabled={repeated !== undefined} onClick={choose("added")}>
              Add rows
            </Button>
          )}
          <Button look="primary" autoFocus onClick={choose(waits ? "supplied" : "replaced")}>
            {waits ? `Use for ${table}` : "Replace"}
          </Button>
        </>
      }
    >
      {notebook.data.length > 1 && (
        <Field label="Table">
          <Select value={table} options={notebook.data.map((it) => it.table)} onChange={setTable} />
        </Field>
      )}
      <p>
        The table <strong>{table}</strong> {waits ? "is waiting for" : "holds"}{" "}
        {fileNames(source.files)}.{" "}
        {waits
          ? "If you use this data for it, its cells and reading options apply to this data."
          : "If you replace its rows or add to them, its cells and reading options stay, and the cells run again."}
      </p>
      {repeated && !waits && (
        <p>
          It has the very same bytes as {repeated.name} already, so adding would count each row
          twice.
        </p>
      )}
    </Dialog>
  );
}
