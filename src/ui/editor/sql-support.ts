import { PostgreSQL, sql } from "@codemirror/lang-sql";
import type { Extension } from "@codemirror/state";
import type { CodeEditorProps } from "./code-editor.tsx";

export function sqlSupport(props: () => CodeEditorProps): Extension {
  const schema = Object.fromEntries(
    (props().tables ?? []).map(({ name, columns }) => [name, columns.map(({ name }) => name)]),
  );
  return sql({ dialect: PostgreSQL, schema, upperCaseKeywords: true });
}
