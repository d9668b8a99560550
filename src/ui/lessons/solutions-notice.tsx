import type { ReactNode } from "react";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { useCells } from "../workspace/context.ts";

/** Warns that what is about to be shared would show students the answers. */
export function SolutionsNotice({ onOpen }: { onOpen: (dialog: "students") => void }): ReactNode {
  const hasSolutions = useCells().some(
    ({ cell }) => cell.kind === "exercise" && (cell.solution + cell.expected).trim() !== "",
  );
  const way = <Button onClick={() => onOpen("students")}>Copy without solutions</Button>;
  return (
    hasSolutions && (
      <Notice tone="warning" actions={way}>
        This includes the exercises' solutions.
      </Notice>
    )
  );
}
