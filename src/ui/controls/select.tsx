import type { ComponentProps, ReactNode } from "react";
import { Field } from "./field.tsx";
import styles from "./input.module.css";

export interface Option<Value extends string | number> {
  value: Value;
  label?: string;
  /** Options of one group are listed together under this heading. */
  group?: string;
}

interface SelectProps<Value extends string | number> extends Omit<
  ComponentProps<"select">,
  "value" | "onChange" | "className" | "children"
> {
  value: Value;
  options: readonly (Value | Option<Value>)[];
  onChange: (value: Value) => void;
  /** Shown while the value is empty. */
  placeholder?: string;
}

/** The browser's own select. A value that is not on offer, or not yet, stays visible. */
export function Select<Value extends string | number>(props: SelectProps<Value>): ReactNode {
  const { value, options, onChange, placeholder = "Choose…", ...rest } = props;
  const all = options.map((o): Option<Value> => (typeof o === "object" ? o : { value: o }));
  const groups = [...new Set(all.map((option) => option.group))];
  const itemsOf = (group: string | undefined): ReactNode =>
    all
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.label ?? option.value}
        </option>
      ));
  return (
    <select
      className={`${styles.input} ${styles.select}`}
      value={value}
      onChange={({ target }) => onChange(all.find((o) => String(o.value) === target.value)!.value)}
      {...rest}
    >
      {!all.some((option) => option.value === value) && (
        <option value={value} disabled>
          {value === "" ? placeholder : value}
        </option>
      )}
      {itemsOf(undefined)}
      {groups.map(
        (group) =>
          group && (
            <optgroup key={group} label={group}>
              {itemsOf(group)}
            </optgroup>
          ),
      )}
    </select>
  );
}

/** A select under its label. */
export function SelectField<Value extends string | number>(
  props: SelectProps<Value> & { label: string },
): ReactNode {
  const { label, ...select } = props;
  return (
    <Field label={label}>
      <Select aria-label={label} {...select} />
    </Field>
  );
}

/** The usual numbers and the current one, which a file may have set to any number. */
export function withCurrent(current: number, usual: number[]): number[] {
  return [...new Set([...usual, current])].sort((a, b) => a - b);
}
