import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toFailure } from "../../../engine/failure.ts";
import {
  maxChartGroups,
  type ChartKind,
  type ChartSettings,
} from "../../../results/chart/settings.ts";
import { isNumeric } from "../../../values/columns.ts";
import { parsePercentiles, toPercent } from "../../../values/percentiles.ts";
import type { ColumnInfo, TableInfo } from "../../../values/rows.ts";
import { IconButton } from "../../controls/button.tsx";
import { Field, FieldGroup, Fields } from "../../controls/field.tsx";
import { Menu } from "../../controls/menu.tsx";
import { Notice } from "../../controls/notice.tsx";
import { Select, type Option } from "../../controls/select.tsx";
import { Switch } from "../../controls/switch.tsx";
import { TextInput } from "../../controls/text-input.tsx";
import { leadOf, type ChartData } from "./chart-data.ts";
import { canBeKey, holdsQuantiles, runsAlong, showsPercentiles, type ChartPlan } from "./plan.ts";

interface ControlsProps {
  table: TableInfo;
  plan: ChartPlan;
  data: ChartData;
  settings: ChartSettings;
  onChange: (change: Partial<ChartSettings>) => void;
}

const kindLabels: Record<ChartKind, string> = {
  intervals: "Percentile intervals",
  bands: "Line with bands",
  bars: "Bars",
  line: "Line",
  points: "Points",
};
const limits = [10, 20, 50, 100, maxChartGroups];
const namesOf = (columns: ColumnInfo[]): string[] => columns.map(({ name }) => name);

function KindSelect({ plan, onChange }: ControlsProps): ReactNode {
  return (
    <Select
      aria-label="Chart kind"
      value={plan.kind}
      options={plan.kinds.map((value) => ({ value, label: kindLabels[value] }))}
      onChange={(kind) => onChange({ kind })}
    />
  );
}

/** The choices beside a chart's title. A Group by cell has no others. */
export function ViewControls(props: ControlsProps & { grouped: boolean }): ReactNode {
  const { table, plan, data, settings, onChange, grouped } = props;
  const [lead, tail] = [data.measures[leadOf(data)].label, data.measures.at(-1)!.label];
  const orders: Option<ChartSettings["order"]>[] = [
    { value: "largest", label: `Highest ${lead}` },
    { value: "smallest", label: `Lowest ${lead}` },
    { value: "tail", label: `Highest ${tail}` },
    { value: "size", label: "Most rows" },
    { value: "key", label: "By name" },
    { value: "result", label: "As in the result" },
  ];
  const offered = orders.filter(({ value }) => {
    const redundant =
      (value === "tail" && lead === tail) || value === (grouped ? "result" : "size");
    return !redundant || value === settings.order;
  });
  const counts = [...new Set([...limits, settings.limit])].sort((a, b) => a - b);
  const inRows = !runsAlong(plan.kind);
  const numbers = table.columns.filter(
    (column) => isNumeric(column) && !plan.keys.includes(column),
  );
  return (
    <>
      {grouped && plan.kinds.length > 1 && <KindSelect {...props} />}
      {grouped && !showsPercentiles(plan.kind) && numbers.length > 1 && (
        <Select
          aria-label="Charted value"
          value={plan.values[0].name}
          options={namesOf(numbers)}
          onChange={(name) => onChange({ values: [name] })}
        />
      )}
      {inRows && table.rowCount > 1 && (
        <Select
          aria-label="Order of groups"
          value={settings.order}
          options={offered}
          onChange={(order) => onChange({ order })}
        />
      )}
      {inRows && table.rowCount > counts[0] && (
        <Select
          aria-label="Groups shown"
          value={String(settings.limit)}
          options={counts.map((count) => ({ value: String(count), label: `Up to ${count}` }))}
          onChange={(limit) => onChange({ limit: Number(limit) })}
        />
      )}
      <Switch label="Log scale" checked={settings.log} onChange={(log) => onChange({ log })} />
    </>
  );
}

/** Which of a SQL cell's columns are drawn, and how. */
export function ColumnControls(props: ControlsProps): ReactNode {
  const { table, plan, data, onChange } = props;
  const [problem, setProblem] = useState<string>();
  const along = runsAlong(plan.kind);
  const packed = holdsQuantiles(plan.values[0]);
  const measurable = table.columns.filter(
    (column) =>
      (isNumeric(column) && !plan.keys.includes(column)) ||
      (showsPercentiles(plan.kind) && holdsQuantiles(column)),
  );
  // A list's percentiles are typed in the order of its items, which need not be ascending.
  const setPercentiles = (text: string): void => {
    try {
      const quantiles = text.split(/[\s,;]+/).flatMap(parsePercentiles);
      onChange({ quantiles: quantiles.length > 0 ? quantiles : undefined });
      setProblem(undefined);
    } catch (error) {
      setProblem(toFailure(error).message);
    }
  };
  const quantiles = props.settings.quantiles ?? data.measures.flatMap(({ q }) => q ?? []);
  const kept = { kind: plan.kind, keys: namesOf(plan.keys) };
  return (
    <>
      <Fields>
        <Field label="Chart">
          <KindSelect {...props} />
        </Field>
        <ColumnList
          label={along ? "X axis, then series" : "Groups"}
          noun="key"
          chosen={namesOf(plan.keys)}
          offered={namesOf(table.columns.filter(canBeKey))}
          least={along ? 1 : 0}
          most={4}
          onChange={(keys) => onChange({ ...kept, keys })}
        />
        <ColumnList
          label="Values"
          noun="value"
          chosen={namesOf(plan.values)}
          offered={namesOf(measurable)}
          least={1}
          most={packed ? 1 : showsPercentiles(plan.kind) ? 9 : along && plan.keys[1] ? 1 : 6}
          onChange={(values) => onChange({ ...kept, values })}
        />
        {packed && (
          <Field label="Percentiles">
            <TextInput
              size={14}
              placeholder="50, 90, 99"
              value={quantiles.map(toPercent).join(", ")}
              aria-invalid={problem !== undefined}
              onCommit={setPercentiles}
            />
          </Field>
        )}
      </Fields>
      {packed && problem && <Notice tone="warning">{problem}</Notice>}
    </>
  );
}

interface ColumnListProps {
  label: string;
  noun: string;
  chosen: string[];
  offered: string[];
  least: number;
  most: number;
  onChange: (chosen: string[]) => void;
}

function ColumnList(props: ColumnListProps): ReactNode {
  const { label, noun, chosen, offered, least, most, onChange } = props;
  const unused = offered.filter((name) => !chosen.includes(name));
  // Choosing a column that is already in the list swaps the two.
  const choose = (old: string, name: string): void =>
    onChange(chosen.map((each) => (each === old ? name : each === name ? old : each)));
  return (
    <FieldGroup label={label}>
      {chosen.map((name, index) => (
        <Select
          key={index}
          aria-label={`Chart ${noun} ${index + 1}`}
          value={name}
          options={offered}
          onChange={(next) => choose(name, next)}
        />
      ))}
      {chosen.length > least && (
        <IconButton
          icon={X}
          label={`Remove ${chosen.at(-1)} from the chart`}
          onClick={() => onChange(chosen.slice(0, -1))}
        />
      )}
      {chosen.length < most && unused.length > 0 && (
        <Menu
          align="start"
          trigger={<IconButton icon={Plus} label={`Add a ${noun} to the chart`} />}
          items={unused.map((name) => ({
            label: name,
            onSelect: () => onChange([...chosen, name]),
          }))}
        />
      )}
    </FieldGroup>
  );
}
