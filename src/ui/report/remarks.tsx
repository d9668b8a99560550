import type { ReactNode } from "react";
import { toFailure } from "../../engine/failure.ts";

interface RemarkProps {
  children: ReactNode;
}

export function Problem({ children }: RemarkProps): ReactNode {
  return <p className="problem">{children}</p>;
}

export function Warning({ children }: RemarkProps): ReactNode {
  return <p className="warning">{children}</p>;
}

/** A part of the report or, if it cannot be made, the reason. `what` names it: "The chart". */
export function orLeftOut(what: string, part: Promise<ReactNode>): Promise<ReactNode> {
  return part.catch((error: unknown) => (
    <Warning>
      {what} is left out. {toFailure(error).message}
    </Warning>
  ));
}
