import { Check, Eye, Lightbulb } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { ExerciseOutput } from "../../notebook/cells/exercise.ts";
import type { ExerciseCell } from "../../notebook/exercise/settings.ts";
import { Prose } from "../cells/prose.tsx";
import type { CellViewProps } from "../cells/view-props.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { CodeEditor } from "../editor/code-editor.tsx";
import { Checklist, WatchButton } from "../functions/checklist.tsx";
import { useModuleProblem } from "../functions/use-module-problem.ts";
import { useSignatures, useTables, useWorkspace } from "../workspace/context.ts";
import styles from "./exercise.module.css";

export function ExerciseView(props: CellViewProps<ExerciseCell, ExerciseOutput>): ReactNode {
  const { id, cell, output, onType } = props;
  const workspace = useWorkspace();
  const [help, setHelp] = useState<"hint" | "solution">();
  const language = cell.function ? "ts" : "sql";
  const toggle = (which: typeof help) => ({
    "aria-expanded": help === which,
    onClick: () => setHelp(help === which ? undefined : which),
  });
  const takeSolution = (): void => {
    onType(cell.solution);
    workspace.runCell(id);
    workspace.focus(id);
    setHelp(undefined);
  };
  return (
    <>
      <CodeEditor
        language={language}
        label="Your answer"
        value={cell.source}
        tables={useTables()}
        signatures={useSignatures()}
        problem={useModuleProblem(id, cell.source)}
        onChange={onType}
      />
      <div className={styles.bar}>
        <Button look="primary" icon={Check} onClick={() => workspace.runCell(id)}>
          Check my answer
        </Button>
        <span role="status" className={styles.verdict} data-solved={output?.solved}>
          {output && (output.solved ? "Solved" : "Not solved yet")}
        </span>
        {cell.hint && (
          <Button look="quiet" icon={Lightbulb} {...toggle("hint")}>
            Hint
          </Button>
        )}
        {cell.solution && (
          <Button look="quiet" icon={Eye} {...toggle("solution")}>
            Solution
          </Button>
        )}
      </div>
      {help === "hint" && (
        <div className={styles.hint}>
          <Prose source={cell.hint} />
        </div>
      )}
      {help === "solution" && (
        <>
          <CodeEditor readOnly language={language} label="Solution" value={cell.solution} />
          <Notice tone="info" actions={<Button onClick={takeSolution}>Use this solution</Button>}>
            This is one way. Any answer that passes the checks is right.
          </Notice>
        </>
      )}
      {output && (
        <Checklist
          items={output.requirements.map((requirement) => ({
            ...requirement,
            action: requirement.broken && cell.function && (
              <WatchButton cellId={id} name={cell.function.name} law={requirement.broken} />
            ),
          }))}
        />
      )}
      {cell.function && (
        <p className="muted">
          It is tried on <code>{cell.function.query}</code>
        </p>
      )}
    </>
  );
}
