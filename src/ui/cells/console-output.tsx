import type { ReactNode } from "react";
import { mostLines, type PrintedLine } from "../../engine/printout.ts";
import { useWorkspaceState } from "../workspace/context.ts";
import styles from "./cell-frame.module.css";

/** What a cell's TypeScript gave to `console.log`. */
export function ConsoleOutput({ id }: { id: string }): ReactNode {
  const printout = useWorkspaceState((state) => state.printouts.get(id));
  if (!printout) return null;
  const { topLevel, calls, inCheck } = printout;
  return (
    <>
      <Lines title="Printed as the cell ran" lines={topLevel} />
      <Lines
        title={inCheck ? "Printed while the laws were checked" : "Printed in the last query"}
        lines={calls}
      />
    </>
  );
}

function Lines({ title, lines }: { title: string; lines: PrintedLine[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <div className={styles.console}>
      <p className="caption">
        {title}
        {lines.length > mostLines && `: only the first ${mostLines} lines`}
      </p>
      <ol aria-label={title} tabIndex={0}>
        {lines.slice(0, mostLines).map(({ line, text }, index) => (
          <li key={index}>
            <span className="muted">line {line}</span>
            <samp>{text}</samp>
          </li>
        ))}
      </ol>
    </div>
  );
}
