import { CircleCheck, GraduationCap } from "lucide-react";
import type { ReactNode } from "react";
import { blankAnswer, type ExerciseCell, hasChecks } from "../../notebook/exercise/settings.ts";
import { startingCall, withFunctionNamed } from "../../notebook/exercise/starting.ts";
import { formatInteger } from "../../values/plural.ts";
import { Button } from "../controls/button.tsx";
import { Field, Fields } from "../controls/field.tsx";
import { SelectField, withCurrent } from "../controls/select.tsx";
import { TextInput } from "../controls/text-input.tsx";
import { CodeEditor } from "../editor/code-editor.tsx";
import type { CodeEditorProps } from "../editor/editor-props.ts";
import { useSignatures, useTables, useWorkspace } from "../workspace/context.ts";
import styles from "./exercise.module.css";

interface ExerciseFormProps {
  id: string;
  cell: ExerciseCell;
  onChange: (cell: ExerciseCell) => void;
  onDone: () => void;
}

const answerKinds = [
  { value: "sql", label: "SQL" },
  { value: "ts", label: "An aggregator" },
];

/** The exercise as its author has it. */
export function ExerciseForm({ id, cell, onChange, onDone }: ExerciseFormProps): ReactNode {
  const workspace = useWorkspace();
  const [tables, signatures] = [useTables(), useSignatures()];
  const { function: fn, starter = cell.source } = cell;
  const language = fn ? "ts" : "sql";
  const type = (changes: Partial<ExerciseCell>): void => workspace.typeInCell(id, changes);
  const tryOut = (source: string): void => {
    type({ source, starter });
    workspace.runCell(id);
    workspace.focus(id);
    onDone();
  };
  const chooseKind = (kind: string): void => {
    const call = kind === "ts" ? startingCall(tables, signatures) : undefined;
    const source = starter === blankAnswer(cell) ? blankAnswer({ function: call }) : starter;
    onChange({ ...cell, function: call, tables: undefined, source, starter: source });
  };
  return (
    <>
      <Fields>
        <Field label="Title">
          <TextInput
            placeholder="Shown in the marks"
            value={cell.title ?? ""}
            onCommit={(title) => onChange({ ...cell, title: title.trim() || undefined })}
          />
        </Field>
        <SelectField
          label="The answer is"
          value={language}
          options={answerKinds}
          onChange={chooseKind}
        />
        {fn && (
          <Field label="Function name">
            <TextInput
              value={fn.name}
              onCommit={(name) => type(withFunctionNamed(cell, name.trim() || fn.name))}
            />
          </Field>
        )}
        <SelectField
          label="Numbers may be off by"
          value={cell.tolerance}
          options={withCurrent(cell.tolerance, [1e-9, 0.001, 0.01, 0.02, 0.05]).map((value) => ({
            value,
            label: value === 1e-9 ? "rounding only" : `${Number((100 * value).toPrecision(6))}%`,
          }))}
          onChange={(tolerance) => onChange({ ...cell, tolerance })}
        />
        {fn ? (
          <SelectField
            label="Buffer for 1,000 numbers"
            value={fn.mostBytes ?? 0}
            options={withCurrent(fn.mostBytes ?? 0, [0, 64, 256, 1000, 4000]).map((value) => ({
              value,
              label: value === 0 ? "any size" : `up to ${formatInteger(value)} bytes`,
            }))}
            onChange={(bytes) => type({ function: { ...fn, mostBytes: bytes || undefined } })}
          />
        ) : (
          <Field label="May read only">
            <TextInput
              placeholder="any table"
              title="Tables' names, with commas between them"
              value={cell.tables?.join(", ") ?? ""}
              onCommit={(text) =>
                onChange({ ...cell, tables: text.match(/[^,\s]([^,]*[^,\s])?/g) ?? undefined })
              }
            />
          </Field>
        )}
      </Fields>
      <CodeField
        language={language}
        label="Starting code"
        remark="What a student finds in the cell."
        value={starter}
        onChange={(source) => type({ source, starter: source })}
      />
      <CodeField
        language={language}
        label="Solution"
        remark="Answers must agree with it, on this notebook's rows and on varied ones."
        value={cell.solution}
        onChange={(solution) => type({ solution })}
      />
      {fn && (
        <CodeField
          language="sql"
          label="Query that calls it"
          remark="Students see this."
          value={fn.query}
          onChange={(query) => type({ function: { ...fn, query } })}
        />
      )}
      <CodeField
        language="sql"
        label="Expected rows"
        remark="Optional: SQL that gives the right rows by other means, such as an exact percentile."
        value={cell.expected}
        onChange={(expected) => type({ expected })}
      />
      <CodeField
        language="markdown"
        label="Hint"
        remark="Optional, in Markdown."
        value={cell.hint}
        onChange={(hint) => type({ hint })}
      />
      <div className={styles.bar}>
        <Button
          look="primary"
          icon={GraduationCap}
          disabled={!hasChecks(cell)}
          onClick={() => tryOut(starter)}
        >
          Try it as a student
        </Button>
        <Button
          icon={CircleCheck}
          disabled={!hasChecks(cell) || cell.solution.trim() === ""}
          onClick={() => tryOut(cell.solution)}
        >
          Check the solution
        </Button>
        <span className="muted">
          {hasChecks(cell)
            ? "To hand it out, choose Share, then Copy without solutions."
            : `Give it ${fn ? "a query, and " : ""}a solution or the expected rows.`}
        </span>
      </div>
    </>
  );
}

function CodeField({ remark, ...editor }: CodeEditorProps & { remark: string }): ReactNode {
  return (
    <div className={styles.codeField}>
      <p>
        <span className="subheading">{editor.label}</span> <small>{remark}</small>
      </p>
      <CodeEditor tables={useTables()} signatures={useSignatures()} {...editor} />
    </div>
  );
}
