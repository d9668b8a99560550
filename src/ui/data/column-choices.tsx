import { X } from "lucide-react";
import type { ReactNode } from "react";
import type { ReadOptions } from "../../ingest/request.ts";
import { Button } from "../controls/button.tsx";
import { FieldGroup } from "../controls/field.tsx";
import { dateOrderNames, decimalMarkNames } from "./report-words.ts";

interface ColumnChoicesProps {
  options: ReadOptions;
  onChange: (options: ReadOptions) => void;
}

/** The marks, date orders, clocks and signs chosen for single columns, which no other field shows. Each can be taken back. */
export function ColumnChoices({ options, onChange }: ColumnChoicesProps): ReactNode {
  const choices = Object.entries(options.columns ?? {}).flatMap(
    ([column, { dateOrder, decimalMark, clock, credit }]) => [
      ...(clock ? [{ column, key: "clock", words: clock }] : []),
      ...(credit ? [{ column, key: "credit", words: `CR ${credit}` }] : []),
      ...(dateOrder ? [{ column, key: "dateOrder", words: dateOrderNames[dateOrder] }] : []),
      ...(decimalMark
        ? [{ column, key: "decimalMark", words: decimalMarkNames[decimalMark] }]
        : []),
    ],
  );
  if (choices.length === 0) return null;
  return (
    <FieldGroup label="Chosen for one column">
      {choices.map(({ column, key, words }) => (
        <Button
          key={column + key}
          icon={X}
          title="Detect it again"
          onClick={() => onChange({ columns: { [column]: { [key]: undefined } } })}
        >
          {column}: {words}
        </Button>
      ))}
    </FieldGroup>
  );
}
