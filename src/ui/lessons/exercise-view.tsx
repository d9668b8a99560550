import { Check, Eye, Lightbulb, Pencil, RotateCcw } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { ExerciseOutput } from "../../notebook/cells/exercise.ts";
import { type ExerciseCell, hasChecks } from "../../notebook/exercise/settings.ts";
import { Prose } from "../cells/prose.tsx";
import type { CellViewProps } from "../cells/view-props.ts";
import { Button } from "../controls/button.tsx";
import { Notice } from "../controls/notice.tsx";
import { CodeEditor } from "../editor/code-editor.tsx";
import { Checklist, WatchButton } from "../functions/checklist.tsx";
import { useModuleProblem } from "../functions/use-module-problem.ts";
import {
  useRunState,
  useSignatures,
  useTables,
  useWorkspace,
  useWorkspaceState,
} from "../workspace/context.ts";
import styles from "./exercise.module.css";
import { ExerciseForm } from "./exercise-form.tsx";

type ExerciseProps = CellViewProps<ExerciseCell, ExerciseOutput>;

export function ExerciseView(props: ExerciseProps): ReactNode {
  const { id, cell, onChange } = props;
  const [isEditing, setEditing] = useState(!hasChecks(cell));
  if (isEditing)
    return <ExerciseForm {...{ id, cell, onChange }} onDone={() => setEditing(false)} />;
  return <Attempt {...props} onEdit={() => setEditing(true)} />;
}

/** The exercise as a student has it. */
function Attempt(props: ExerciseProps & { onEdit: () => void }): ReactNode {
  const { id, cell, output, onEdit } = props;
  const workspace = useWorkspace();
  const [help, setHelp] = useState<"hint" | "solution">();
  const isDone = useRunState((state) => state.steps.get(id)?.status === "done");
  const isEdited = useWorkspaceState((state) => state.drafts.has(id));
  const isCurrent = isDone && !isEdited && output?.answer === cell.source;
  const language = cell.function ? "ts" : "sql";
  const toggle = (which: typeof help) => ({
    "aria-expanded": help === which,
    onClick: () => setHelp(help === which ? undefined : which),
  });
  const { starter = cell.source } = cell;
  // The first edit of an answer sets the starting code aside, for a copy or a fresh start.
  const type = (source: string): void => workspace.typeInCell(id, { source, starter });
  const take = (source: string): void => {
    type(source);
    workspace.runCell(id);
    workspace.focus(id);
    setHelp(undefined);
  };
  return (
    <>
      {cell.title && <h3 className="wrapped">{cell.title}</h3>}
      <CodeEditor
        language={language}
        label="Your answer"
        value={cell.source}
        tables={useTables()}
        signatures={useSignatures()}
        problem={useModuleProblem(id, cell.source)}
        onChange={type}
      />
      <div className={styles.bar}>
        <Button look="primary" icon={Check} onClick={() => workspace.runCell(id)}>
          Check my answer
        </Button>
        <span role="status" className={styles.verdict} data-solved={isCurrent && output.solved}>
          {isCurrent ? (output.solved ? "Solved" : "Not solved yet") : isEdited && "Not checked"}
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
        {starter !== cell.source && (
          <Button look="quiet" icon={RotateCcw} onClick={() => take(starter)}>
            Start again
          </Button>
        )}
        {cell.key === undefined && (
          <Button look="quiet" icon={Pencil} onClick={onEdit}>
            Edit exercise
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
          <Notice
            tone="info"
            actions={<Button onClick={() => take(cell.solution)}>Use this solution</Button>}
          >
            This is one way. Any answer that passes the checks is right.
          </Notice>
        </>
      )}
      {output === null && (
        <Notice tone="info">
          This exercise has no checks yet. Edit it, and give it a solution.
        </Notice>
      )}
      {/* What was wrong stays in view while it is mended. What was right may no longer be. */}
      {output && (isCurrent || !output.solved) && (
        <Checklist
          items={output.requirements
            .filter(({ problem }) => isCurrent || problem !== undefined)
            .map((requirement) => ({
              ...requirement,
              action: requirement.broken && cell.function && (
                <WatchButton cellId={id} name={cell.function.name} law={requirement.broken} />
              ),
            }))}
        />
      )}
      {isCurrent && output.remark && <p className="muted">{output.remark}</p>}
      {cell.function && (
        <p className="muted">
          It is tried on <code>{cell.function.query}</code>
        </p>
      )}
    </>
  );
}
