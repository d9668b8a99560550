import type { ReactNode } from "react";
import { allMembers, type ImportReport, type ReadOptions } from "../../ingest/request.ts";
import { Field, Fields } from "../controls/field.tsx";
import { Select } from "../controls/select.tsx";
import { TextInput } from "../controls/text-input.tsx";
import { ColumnChoices } from "./column-choices.tsx";
import { dateOrderNames, decimalMarkNames, delimiterNames, encodingNames } from "./report-words.ts";

interface OptionFieldsProps {
  options: ReadOptions;
  /** Absent if the file could not be read. */
  report?: ImportReport;
  /** An option set to undefined is detected again. */
  onChange: (options: ReadOptions) => void;
}

/** The choices for a whole file. Only those that its format has are shown. */
export function OptionFields({ options, report, onChange }: OptionFieldsProps): ReactNode {
  const { format = "delimited", sheets = [], columns = [], archive = [] } = report ?? {};
  const laidOut = format === "delimited" || format === "xlsx";
  const choice = <
    Key extends "member" | "sheet" | "encoding" | "delimiter" | "decimalMark" | "dateOrder",
  >(
    label: string,
    key: Key,
    names: Record<string, string>,
    found: (string | undefined)[],
  ): ReactNode => (
    <Field label={label}>
      <Detectable
        names={names}
        value={options[key]}
        detected={[...new Set(found)]
          .flatMap((value) => (value === undefined ? [] : (names[value] ?? value)))
          .join(", ")}
        onChange={(value) => onChange({ [key]: value })}
      />
    </Field>
  );
  const line = (label: string, key: "headerRow" | "dataRow", least: number): ReactNode => (
    <Field label={label}>
      <TextInput
        inputMode="numeric"
        size={12}
        value={String(options[key] ?? "")}
        placeholder={report?.[key] === undefined ? "Auto" : `Auto: ${report[key]}`}
        onCommit={(text) => {
          const isLine = /^\s*\d{1,9}\s*$/.test(text) && Number(text) >= least;
          onChange({ [key]: isLine ? Number(text) : undefined });
        }}
      />
    </Field>
  );
  const members = {
    [allMembers]: "All, as one table",
    ...Object.fromEntries(archive.map((name) => [name, name])),
  };
  const member =
    (archive.length > 1 || options.member !== undefined) &&
    choice("File in the archive", "member", members, []);
  if (format === "parquet" || format === "arrow") return member && <Fields>{member}</Fields>;
  return (
    <Fields>
      {member}
      {format === "xlsx"
        ? choice("Sheet", "sheet", Object.fromEntries(sheets.map((name) => [name, name])), [
            report?.sheet,
          ])
        : choice("Encoding", "encoding", encodingNames, [report?.encoding])}
      {format === "delimited" &&
        choice("Delimiter", "delimiter", delimiterNames, [report?.delimiter])}
      {laidOut && line("Header row (0 for none)", "headerRow", 0)}
      {laidOut && line("First row of data", "dataRow", 1)}
      {choice(
        "Decimal mark",
        "decimalMark",
        decimalMarkNames,
        columns.map(({ decimalMark }) => decimalMark),
      )}
      {choice(
        "Date order",
        "dateOrder",
        dateOrderNames,
        columns.map(({ dateOrder }) => dateOrder),
      )}
      {laidOut && (
        <Field label="Closing total and notes">
          <Detectable
            names={{ false: "Leave out", true: "Read as data" }}
            value={options.keepFooter?.toString()}
            onChange={(value) =>
              onChange({ keepFooter: value === undefined ? undefined : value === "true" })
            }
          />
        </Field>
      )}
      <ColumnChoices options={options} onChange={onChange} />
    </Fields>
  );
}

interface DetectableProps {
  /** Each value's name on the screen. */
  names: Record<string, string>;
  value?: string;
  detected?: string;
  "aria-label"?: string;
  onChange: (value: string | undefined) => void;
}

/** A choice that is detected unless the user makes it. */
export function Detectable({
  names,
  value,
  detected,
  onChange,
  ...rest
}: DetectableProps): ReactNode {
  // A notebook or the command line may name a value that is not on our list.
  const all =
    value === undefined || Object.hasOwn(names, value) ? names : { ...names, [value]: value };
  return (
    <Select
      value={value ?? ""}
      options={[
        { value: "", label: detected && value === undefined ? `Auto: ${detected}` : "Auto" },
        ...Object.entries(all).map(([value, label]) => ({ value, label })),
      ]}
      onChange={(chosen) => onChange(chosen || undefined)}
      {...rest}
    />
  );
}
