import { ChevronDown, ChevronRight, Workflow } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { verdictInWords } from "../../functions/laws/report.ts";
import type { Signature } from "../../functions/signature.ts";
import type { Argument } from "../../notebook/lifecycle/settings.ts";
import { suggestArguments } from "../../notebook/lifecycle/suggest.ts";
import { findByName } from "../../values/columns.ts";
import { useOnScreen } from "../cells/on-screen.ts";
import { Button } from "../controls/button.tsx";
import { Fields } from "../controls/field.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { SelectField } from "../controls/select.tsx";
import { ArgumentFields } from "../lifecycle/argument-fields.tsx";
import { startingLifecycle } from "../lifecycle/starting-cell.ts";
import { useTables, useWorkspace } from "../workspace/context.ts";
import { Checklist, WatchButton } from "./checklist.tsx";
import styles from "./functions.module.css";
import { useLawCheck } from "./use-law-check.ts";

/** One exported aggregate: whether it keeps the laws, and on which inputs that is tried. */
export function LawCheck({
  cellId,
  signature,
}: {
  cellId: string;
  signature: Signature;
}): ReactNode {
  const workspace = useWorkspace();
  const tables = useTables();
  const [chosen, setChosen] = useState<{ table: string; arguments: Argument[] }>();
  const table = chosen && findByName(tables, chosen.table);
  const data = useMemo(() => table && { table, arguments: chosen.arguments }, [table, chosen]);
  const { report, stop, again } = useLawCheck(signature, data);
  useOnScreen(`laws of ${signature.name}`, { signature, report });
  const [expanded, setExpanded] = useState<boolean>();
  const open = expanded ?? (report?.verdict === "broken" || report?.note !== undefined);

  const choose = (name: string): void => {
    const next = findByName(tables, name);
    setExpanded(true);
    setChosen(next && { table: name, arguments: suggestArguments(signature, next) });
  };
  const watch = async (): Promise<void> =>
    void workspace.insertCell(await startingLifecycle(workspace, signature), cellId);

  return (
    <section className={styles.check} aria-label={`Laws of ${signature.name}`}>
      <div className={styles.summary}>
        <code>{signature.name}</code>
        <span role="status" className={styles.verdict} data-verdict={report?.verdict}>
          {report ? verdictInWords(report) : <ProgressBar step="Checking the laws" />}
        </span>
        {!report && (
          <Button look="quiet" onClick={stop}>
            Skip the check
          </Button>
        )}
        <Button look="quiet" icon={Workflow} onClick={watch}>
          Watch it work
        </Button>
        <Button
          look="quiet"
          icon={open ? ChevronDown : ChevronRight}
          aria-expanded={open}
          onClick={() => setExpanded(!open)}
        >
          Laws
        </Button>
      </div>
      {open && (
        <>
          <Checklist
            items={(report?.laws ?? []).map((law) => ({
              statement: law.statement,
              ...(!law.holds && {
                problem: law.counterExample.explanation,
                action: <WatchButton cellId={cellId} name={signature.name} law={law} />,
              }),
            }))}
          />
          {report?.note && <p>{report.note}</p>}
          <Fields>
            <SelectField
              label="Inputs"
              value={table?.name ?? ""}
              options={[
                { value: "", label: "Automatic" },
                ...tables.map(({ name }) => ({ value: name, group: "From a table" })),
              ]}
              onChange={choose}
            />
            {data && (
              <ArgumentFields
                signature={signature}
                table={data.table}
                value={data.arguments}
                onChange={(next) => setChosen({ table: data.table.name, arguments: next })}
              />
            )}
            <div className={styles.trials}>
              {report?.verdict === "unchecked" && <Button onClick={again}>Check again</Button>}
              {report && report.verdict !== "unchecked" && `Tried on ${report.inputs}.`}
            </div>
          </Fields>
        </>
      )}
    </section>
  );
}
