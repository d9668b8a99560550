import { CircleCheck, CircleX, Workflow } from "lucide-react";
import type { ReactNode } from "react";
import type { LawResult } from "../../functions/check.ts";
import { counterExampleCell } from "../../notebook/lifecycle/suggest.ts";
import { Button } from "../controls/button.tsx";
import { useWorkspace } from "../workspace/context.ts";
import styles from "./functions.module.css";

interface Item {
  statement: string;
  /** Why it does not hold. */
  problem?: string;
  action?: ReactNode;
}

export function Checklist({ items }: { items: Item[] }): ReactNode {
  return (
    <ul className={styles.checklist}>
      {items.map(({ statement, problem, action }) => (
        <li key={statement} data-holds={problem === undefined}>
          {problem === undefined ? (
            <CircleCheck size={15} role="img" aria-label="Yes" />
          ) : (
            <CircleX size={15} role="img" aria-label="No" />
          )}
          <div>
            {statement}
            {problem && <p>{problem}</p>}
          </div>
          {action}
        </li>
      ))}
    </ul>
  );
}

const mostRowsWatched = 600;

interface WatchButtonProps {
  cellId: string;
  name: string;
  law: LawResult & { holds: false };
}

/** Opens a law's counter-example in a Lifecycle cell below. */
export function WatchButton({ cellId, name, law }: WatchButtonProps): ReactNode {
  const workspace = useWorkspace();
  const { inGroups, repeats, partitions } = law.counterExample;
  // An example is one group, traced row by row, so it would not show these faults.
  if (law.law === "batchEqualsRows" || inGroups || repeats) return null;
  if (partitions.flat().length > mostRowsWatched) return null;
  const watch = (): void =>
    void workspace.insertCell(counterExampleCell(name, law.counterExample), cellId);
  return (
    <Button icon={Workflow} onClick={watch}>
      Watch it fail
    </Button>
  );
}
