import type { ReactNode } from "react";
import {
  type AggregateChoice,
  aggregateChoices,
  readArgument,
  type Want,
} from "../../notebook/group-by/aggregate-choices.ts";
import type { Aggregate, GroupByCell } from "../../notebook/group-by/settings.ts";
import { findByName, isNumeric } from "../../values/columns.ts";
import type { ColumnInfo } from "../../values/rows.ts";
import { Select } from "../controls/select.tsx";
import { TextInput } from "../controls/text-input.tsx";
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
          <OptionalArguments
            aggregate={aggregate}
            choice={findByName(choices, aggregate.function)}
            number={number}
            onChange={change}
          />
          <SourceButton name={aggregate.function} />
        </>
      )}
    </ListField>
  );
}

interface OptionalArgumentsProps {
  aggregate: Aggregate;
  choice: AggregateChoice | undefined;
  number: number;
  onChange: (aggregate: Aggregate) => void;
}

/** A field for each constant that is given, and one for the next that the function takes. */
function OptionalArguments({
  aggregate,
  choice,
  number,
  onChange,
}: OptionalArgumentsProps): ReactNode {
  const { columns, arguments: given = [] } = aggregate;
  const optional = choice?.optional.slice(Math.max(0, columns.length - choice.wants.length)) ?? [];
  const length = given.length + Number(optional.length > given.length);
  return Array.from({ length }, (_, index) => {
    const parameter = optional.at(index) ?? { isText: false };
    const commit = (typed: string): void => {
      // Arguments go by position, so clearing one clears those after it.
      const next =
        typed.trim() === ""
          ? given.slice(0, index)
          : given.toSpliced(index, 1, readArgument(typed, parameter));
      onChange({ ...aggregate, arguments: next.length > 0 ? next : undefined });
    };
    return (
      <TextInput
        key={index}
        aria-label={`Argument ${columns.length + index + 1} of aggregate ${number}`}
        title={choice?.description}
        placeholder={parameter.name ?? "optional"}
        size={6}
        value={String(given[index] ?? "")}
        onCommit={commit}
      />
    );
  });
}
