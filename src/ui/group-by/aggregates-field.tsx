import type { ReactNode } from "react";
import { aggregateChoices, type Want } from "../../notebook/group-by/aggregate-choices.ts";
import type { Aggregate, GroupByCell } from "../../notebook/group-by/settings.ts";
import { findByName, isNumeric } from "../../values/columns.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { Select } from "../controls/select.tsx";
import { SourceButton } from "../functions/source-button.tsx";
import { useSignatures } from "../workspace/context.ts";
import { ListField } from "./list-field.tsx";

interface AggregatesFieldProps {
  cell: GroupByCell;
  columns: ColumnInfo[];
  onChange: (aggregates: Aggregate[]) => void;
}

export function AggregatesField({ cell, columns, onChange }: AggregatesFieldProps): ReactNode {
  const { table, value, aggregates } = cell;
  const choices = aggregateChoices(useSignatures());
  // The cell's value column is a new aggregate's first argument.
  const numbers = columns
    .filter(isNumeric)
    .toSorted((a, b) => Number(b.name === value) - Number(a.name === value));
  const texts = columns.filter(({ kind }) => kind === "text");
  const wholeRow = findByName(columns, table) ? [] : [{ value: table, label: "The whole row" }];
  const offers = (columns.length > 0 ? choices : []).map(({ name, description, wants }) => {
    const guess = (want: Want, index: number): string =>
      want === "row"
        ? table
        : ((want === "text" ? texts[0] : (numbers[index] ?? numbers[0])) ?? columns[0]).name;
    return { label: name, hint: description, item: { function: name, columns: wants.map(guess) } };
  });
  return (
    <ListField
      label="Aggregates"
      noun="aggregate"
      items={aggregates}
      offers={offers}
      onChange={onChange}
    >
      {(aggregate, change, number) => (
        <>
          <Select
            aria-label={`Aggregate ${number}`}
            title={findByName(choices, aggregate.function)?.description}
            value={aggregate.function}
            options={choices.map(({ name, group }) => ({ value: name, group }))}
            onChange={(name) => {
              const guessed = offers.find(({ label }) => label === name)?.item.columns ?? [];
              change({
                function: name,
                columns: guessed.map((guess, index) => {
                  const kept = aggregate.columns[index] ?? guess;
                  return guess === table || kept === table ? guess : kept;
                }),
              });
            }}
          />
          {aggregate.columns.map((column, index) => (
            <Select
              key={index}
              aria-label={`Argument ${index + 1} of aggregate ${number}`}
              value={column}
              options={[...columns.map(({ name }) => name), ...wholeRow]}
              onChange={(name) =>
                change({ ...aggregate, columns: aggregate.columns.with(index, name) })
              }
            />
          ))}
          <SourceButton name={aggregate.function} />
        </>
      )}
    </ListField>
  );
}
