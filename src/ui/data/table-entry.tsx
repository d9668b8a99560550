import { ChevronRight } from "lucide-react";
import { useId, useState, type ComponentProps, type ReactNode } from "react";
import { sketchKindNamed } from "../../sketch/kinds.ts";
import { formatCount } from "../../values/plural.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { Button } from "../controls/button.tsx";
import { ColumnProfile } from "./column-profile.tsx";
import styles from "./table-entry.module.css";

const columnsAtFirst = 40;

/** A table that a cell made. */
export function TableEntry({ table }: { table: TableInfo }): ReactNode {
  return (
    <Entry name={table.name} note={formatCount(table.rowCount, "row")}>
      <Columns table={table} />
    </Entry>
  );
}

interface EntryProps {
  name: string;
  note: string;
  startsOpen?: boolean;
  /** Buttons beside the name. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A table's line in the sidebar, which opens. */
export function Entry({
  name,
  note,
  startsOpen = false,
  actions,
  children,
}: EntryProps): ReactNode {
  const [open, opener] = useOpener(startsOpen);
  const nameId = useId();
  return (
    <div role="group" aria-labelledby={nameId} className={styles.entry}>
      <div className="row">
        <button {...opener}>
          <ChevronRight size={12} aria-hidden />
          <strong id={nameId} className={styles.name}>
            {name}
          </strong>{" "}
          <span className={styles.note}>{note}</span>
        </button>
        {actions}
      </div>
      {open && children}
    </div>
  );
}

export function Columns({ table }: { table: TableInfo }): ReactNode {
  const [all, setAll] = useState(false);
  const shown = all ? table.columns : table.columns.slice(0, columnsAtFirst);
  return (
    <ul className={styles.columns} aria-label="Columns">
      {shown.map((column) => (
        <Column key={column.name} table={table} column={column} />
      ))}
      {shown.length < table.columns.length && (
        <li>
          <Button look="quiet" onClick={() => setAll(true)}>
            Show all {formatCount(table.columns.length, "column")}
          </Button>
        </li>
      )}
    </ul>
  );
}

function Column({ table, column }: { table: TableInfo; column: ColumnInfo }): ReactNode {
  const [open, opener] = useOpener(false);
  const type = column.sketch
    ? sketchKindNamed(column.sketch).noun
    : [column.type, column.unit].join(" ").trim();
  return (
    <li>
      <button {...opener}>
        <ChevronRight size={12} aria-hidden />
        <span className={styles.name}>{column.name}</span>{" "}
        <code className={styles.type}>{type}</code>
      </button>
      {open && <ColumnProfile table={table} column={column} />}
    </li>
  );
}

/** Whether a line is open, and the props of the button that opens and closes it. */
function useOpener(startsOpen: boolean): [boolean, ComponentProps<"button">] {
  const [open, setOpen] = useState(startsOpen);
  const onClick = (): void => setOpen(!open);
  return [open, { type: "button", className: styles.line, "aria-expanded": open, onClick }];
}
