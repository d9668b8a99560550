import type { ReactNode } from "react";
import { listingOf } from "../../functions/listings.ts";
import type { Signature } from "../../functions/signature.ts";
import type { Argument } from "../../notebook/lifecycle/settings.ts";
import type { TableInfo } from "../../values/rows.ts";
import { FieldGroup } from "../controls/field.tsx";
import { Select } from "../controls/select.tsx";
import { TextInput } from "../controls/text-input.tsx";

interface ArgumentFieldsProps {
  signature: Signature;
  table: TableInfo;
  value: Argument[];
  onChange: (value: Argument[]) => void;
}

// No column has these names.
const constant = "\0constant";
const absent = "\0absent";

/** A field for each argument that is given, and for the next optional one. */
export function ArgumentFields({
  signature,
  table,
  value,
  onChange,
}: ArgumentFieldsProps): ReactNode {
  const { min, max } = signature.arity;
  const { parameters } = listingOf(signature);
  const count = Math.max(min, value.length, Math.min(max, value.length + 1));
  const put = (index: number, arg: Argument): void =>
    onChange(
      Array.from({ length: Math.max(value.length, index + 1) }, (_, i) =>
        i === index ? arg : (value[i] ?? ""),
      ),
    );

  return Array.from({ length: count }, (_, index) => {
    // The names of a user's own parameters are not known here.
    const name = signature.origin.kind === "user" ? null : /^\w+/.exec(parameters[index] ?? "");
    const label = `Argument ${name?.[0] ?? index + 1}`;
    const arg = value.at(index) ?? (index < min ? "" : absent);
    return (
      <FieldGroup key={index} label={label}>
        <Select
          aria-label={label}
          value={typeof arg === "number" ? constant : arg}
          options={[
            ...(index < min ? [] : [{ value: absent, label: "Left out" }]),
            ...table.columns.map(({ name }) => name),
            ...(table.columns.some(({ name }) => name === table.name)
              ? []
              : [{ value: table.name, label: "The whole row" }]),
            { value: constant, label: "A number" },
          ]}
          onChange={(choice) =>
            choice === absent
              ? onChange(value.slice(0, index))
              : put(index, choice === constant ? 1 : choice)
          }
        />
        {typeof arg === "number" && (
          <TextInput
            aria-label={`Number for ${label.toLowerCase()}`}
            size={4}
            inputMode="decimal"
            value={String(arg)}
            onCommit={(text) => text.trim() !== "" && Number.isFinite(+text) && put(index, +text)}
          />
        )}
      </FieldGroup>
    );
  });
}
