import type { ReactNode } from "react";
import type { Picking } from "../use-picked-group.ts";
import styles from "./result-chart.module.css";

interface PickingAreaProps {
  picking?: Picking;
  /** The row that a key leads to, if it is one that moves the pick. */
  idAfter: (key: string) => number | undefined;
  /** The row that a click means, by its place in the chart. */
  idAt: (left: number, top: number) => number | undefined;
  children: ReactNode;
}

/** Lets a click or the arrow keys pick a group in the chart within. */
export function PickingArea({ picking, idAfter, idAt, children }: PickingAreaProps): ReactNode {
  if (!picking) return children;
  return (
    <div
      className={styles.pickable}
      onClick={({ clientX, clientY, currentTarget, target }) => {
        // A screen reader's click has no place of its own.
        const marked = (target as Element).closest("[data-row-id]")?.getAttribute("data-row-id");
        const { left, top } = currentTarget.getBoundingClientRect();
        const id = marked ? Number(marked) : idAt(clientX - left, clientY - top);
        if (id !== undefined) picking.onPick(id);
      }}
      onKeyDown={(event) => {
        const id = event.altKey ? undefined : idAfter(event.key);
        if (id === undefined) return;
        picking.onPick(id);
        event.preventDefault();
        event.stopPropagation();
      }}
    >
      {children}
    </div>
  );
}
