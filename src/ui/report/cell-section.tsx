import type { ReactNode } from "react";
import {
  type Cell,
  type CellOf,
  type KindName,
  kindOf,
  type OutputOf,
} from "../../notebook/cells/kinds.ts";
import { sourceOf } from "../../notebook/drafts.ts";
import type { CellEntry } from "../../notebook/notebook.ts";
import type { StepState } from "../../notebook/run/run-state.ts";
import { Prose } from "../cells/prose.tsx";
import { FindingList } from "../explain/finding-list.tsx";
import type { CellContext } from "./cell-context.ts";
import { orLeftOut, Problem, Warning } from "./remarks.tsx";
import { staticExercise, staticFunctions } from "./static-checks.tsx";
import { staticComparison } from "./static-comparison.tsx";
import { staticLifecycle } from "./static-lifecycle.tsx";
import { staticGroups, staticQuery } from "./static-result.tsx";

type StaticOutput<C, Output> = (
  cell: C,
  output: NonNullable<Output>,
  context: CellContext,
) => Promise<ReactNode>;

const outputs: { [Name in Exclude<KindName, "text">]: StaticOutput<CellOf<Name>, OutputOf<Name>> } =
  {
    sql: staticQuery,
    "group-by": staticGroups,
    explain: async (_, explanation) => <FindingList explanation={explanation} />,
    compare: staticComparison,
    function: staticFunctions,
    lifecycle: staticLifecycle,
    exercise: staticExercise,
  };

interface LastRun {
  step?: StepState;
  /** The cell as it ran, if other code has been typed since. */
  before?: Cell;
}

/** A cell with its code and its output, or with the reason why it has none. */
export async function cellSection(
  { id, cell }: CellEntry,
  { step, before }: LastRun,
  context: CellContext,
): Promise<ReactNode> {
  if (cell.kind === "text")
    return <Prose key={id} source={cell.source} typeset={context.typeset} />;
  const staticOutput = outputs[cell.kind] as StaticOutput<Cell, unknown>;
  const body =
    step?.status !== "done" ? (
      <NoOutput step={step} />
    ) : step.output == null ? (
      <p className="note">This cell's settings are not complete, so it has no result.</p>
    ) : (
      await orLeftOut("The result", staticOutput(cell, step.output, context))
    );
  const notices = step?.status === "done" && step.output ? kindOf(cell).notices?.(step.output) : [];
  const [typed, ran] = [sourceOf(cell), sourceOf(before ?? cell)];
  const hasRun = step !== undefined && step.status !== "waiting" && Boolean(ran?.trim());
  const code = (source?: string): ReactNode => !context.hideCode && source && <pre>{source}</pre>;
  return (
    <section key={id} className="cell stack">
      <p className="kind subheading">
        {kindOf(cell).label} {"name" in cell && <code>{cell.name}</code>}
        {cell.kind === "exercise" && cell.title}
      </p>
      {before && hasRun && !context.hideCode && <p className="note">The code as it last ran:</p>}
      {(!before || hasRun) && code(ran)}
      {notices?.map((message) => (
        <Warning key={message}>{message}</Warning>
      ))}
      {body}
      {before && (
        <div className="draft stack">
          <Warning>
            <strong>Edited, but not run.</strong>{" "}
            {context.hideCode
              ? "Nothing in this report comes from this cell's latest code."
              : typed?.trim()
                ? "The cell now holds this code. Nothing in this report comes from it."
                : "The cell's code has been deleted since."}
          </Warning>
          {code(typed)}
        </div>
      )}
    </section>
  );
}

function NoOutput({ step }: { step?: StepState }): ReactNode {
  if (step?.failure) return <Problem>{step.failure.message}</Problem>;
  if (step?.status === "stopped")
    return <Warning>This cell was stopped, so it has no result.</Warning>;
  return (
    <Warning>
      {step?.output
        ? "This cell's result was out of date, so it is left out."
        : "This cell had not run when the report was made."}
    </Warning>
  );
}
