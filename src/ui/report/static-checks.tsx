import type { ReactNode } from "react";
import { toFailure } from "../../engine/failure.ts";
import { type CheckReport, unchecked, verdictInWords } from "../../functions/laws/report.ts";
import type { Signature } from "../../functions/signature.ts";
import { drawPassedRows } from "../../notebook/call-rows.ts";
import type { FunctionCell, FunctionOutput } from "../../notebook/cells/function.ts";
import type { Marking, Requirement } from "../../notebook/exercise/mark.ts";
import type { ExerciseCell } from "../../notebook/exercise/settings.ts";
import type { CellContext } from "./cell-context.ts";

/** Users' code may never end. */
const checkMilliseconds = 8000;

/** What a Function cell exports, and whether each aggregate keeps the laws. */
export async function staticFunctions(
  _: FunctionCell,
  { signatures }: FunctionOutput,
  context: CellContext,
): Promise<ReactNode> {
  if (signatures.length === 0) return <p className="note">Nothing is exported.</p>;
  const parts: ReactNode[] = [];
  for (const signature of signatures) {
    const { name, form } = signature;
    parts.push(
      form === "udf" ? (
        <p key={name}>
          <code>{name}</code> is a scalar function: one result for each row.
        </p>
      ) : (
        <Laws key={name} report={await lawsOf(signature, context)} />
      ),
    );
  }
  return parts;
}

/** The check that the cell shows, which may be on a table's rows, or else a new one. */
async function lawsOf(
  signature: Signature,
  { engine, options, onScreen, passedTo }: CellContext,
): Promise<CheckReport> {
  const { name } = signature;
  const shown = onScreen[`laws of ${name}`];
  if (shown?.signature === signature && shown.report) return shown.report;
  const passed = await drawPassedRows(engine, passedTo(name), options);
  // The clock starts when the engine is free.
  await engine.signatures();
  const controller = new AbortController();
  const stop = (): void => controller.abort(new Error("The check took too long, and was stopped."));
  const timer = setTimeout(stop, checkMilliseconds);
  options.signal?.addEventListener("abort", stop);
  try {
    return await engine.check({ name, passed }, { signal: controller.signal });
  } catch (error) {
    return unchecked(name, toFailure(error).message);
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener("abort", stop);
  }
}

function Laws({ report }: { report: CheckReport }): ReactNode {
  const { name, verdict, laws, inputs, note } = report;
  const items = laws.map((law) => ({
    statement: law.statement,
    problem: law.holds ? undefined : law.counterExample.explanation,
  }));
  return (
    <section className="stack" aria-label={`Laws of ${name}`}>
      <p>
        <code>{name}</code> <strong data-verdict={verdict}>{verdictInWords(report)}</strong>
        {verdict !== "unchecked" && `, on ${inputs}`}.
      </p>
      {verdict === "broken" && <Checks items={items} />}
      {note && <p>{note}</p>}
    </section>
  );
}

export async function staticExercise(
  cell: ExerciseCell,
  { answer, solved, requirements }: Marking,
  { hideCode }: CellContext,
): Promise<ReactNode> {
  if (answer !== cell.source) return <p className="note">The answer was edited after its check.</p>;
  return (
    <>
      <strong data-verdict={solved ? "holds" : "unchecked"}>
        {solved ? "Solved" : "Not solved yet"}
      </strong>
      <Checks items={requirements} />
      {cell.function && !hideCode && (
        <p className="note">
          It is tried on <code>{cell.function.query}</code>
        </p>
      )}
      {(cell.hint || cell.solution) && <p className="note">Hints and solutions are left out.</p>}
    </>
  );
}

function Checks({ items }: { items: Requirement[] }): ReactNode {
  return (
    <ul className="checks">
      {items.map(({ statement, problem }) => (
        <li key={statement} className={problem === undefined ? undefined : "problem"}>
          <strong data-verdict={problem === undefined ? "holds" : "broken"}>
            {problem === undefined ? "Yes" : "No"}
          </strong>
          <div>
            {statement}
            {problem && <p>{problem}</p>}
          </div>
        </li>
      ))}
    </ul>
  );
}
