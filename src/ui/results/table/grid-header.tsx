import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import type { ColumnLook } from "../../../results/column-looks.ts";
import { sketchKindNamed } from "../../../sketch/kinds.ts";
import { zoneLabel } from "../../../values/column-zone.ts";
import { isTemporal } from "../../../values/columns.ts";
import styles from "./grid.module.css";
import type { ResultHeader } from "./table-model.ts";

interface HeaderProps {
  header: ResultHeader;
  look: ColumnLook;
}

/** A column's name, which sorts, and its edge, which resizes. */
export function NameCell(
  props: HeaderProps & { id: string; active: boolean; onPoint: () => void },
): ReactNode {
  const { header, look, id, active, onPoint } = props;
  const { column } = header;
  const sorted = column.getIsSorted();
  const Arrow = sorted === "asc" ? ArrowUp : ArrowDown;
  const { type, unit, estimate, sketch } = look.column;
  const about = [type, unit, estimate && "an estimate", zoneLabel(look.column)];
  return (
    <th
      role="columnheader"
      id={id}
      className={styles.name}
      style={{ width: header.getSize() }}
      aria-colindex={header.index + 1}
      aria-sort={sorted ? (sorted === "asc" ? "ascending" : "descending") : undefined}
      data-numeric={look.numeric || undefined}
      data-active={active || undefined}
      onPointerUp={onPoint}
      title={`${column.id}: ${about.filter(Boolean).join(", ")}`}
    >
      <button
        type="button"
        tabIndex={-1}
        disabled={!column.getCanSort()}
        data-type={look.remark || (sketch ? sketchKindNamed(sketch).label : type.toLowerCase())}
        onClick={column.getToggleSortingHandler()}
      >
        <span>
          <span className="truncated">{column.id}</span>
          {sorted && <Arrow size={13} aria-hidden />}
        </span>
      </button>
      <span
        className={styles.edge}
        onMouseDown={header.getResizeHandler()}
        onTouchStart={header.getResizeHandler()}
        onDoubleClick={() => column.resetSize()}
      />
    </th>
  );
}

export function FilterCell(props: HeaderProps & { invalid: boolean }): ReactNode {
  const { header, look, invalid } = props;
  const { column } = header;
  const example = look.numeric ? "> 10" : isTemporal(look.column) ? ">= 2024-03" : "contains";
  return (
    <td
      role="gridcell"
      className={styles.filter}
      style={{ width: header.getSize() }}
      aria-colindex={header.index + 1}
    >
      {column.getCanFilter() && (
        <input
          aria-label={`Filter ${column.id}`}
          aria-invalid={invalid}
          placeholder={example}
          spellCheck={false}
          value={String(column.getFilterValue() ?? "")}
          onChange={(event) => column.setFilterValue(event.target.value)}
        />
      )}
    </td>
  );
}
