import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { toFailure } from "../../../engine/failure.ts";
import type { ChartData, SeriesChoice, SeriesOrder } from "../../../results/chart/chart-kind.ts";
import { type ColumnChoice, holdsQuantiles } from "../../../results/chart/columns.ts";
import { orderOptions } from "../../../results/chart/group-order.ts";
import type { ChartKindName } from "../../../results/chart/kinds.ts";
import type { ChartPlan } from "../../../results/chart/plan.ts";
import { seriesOrderWords } from "../../../results/chart/series-choice.ts";
import { type ChartSettings, maxChartGroups } from "../../../results/chart/settings.ts";
import { parsePercentiles, toPercent } from "../../../values/percentiles.ts";
import type { ColumnInfo } from "../../../values/rows.ts";
import { IconButton } from "../../controls/button.tsx";
import { Field, FieldGroup, Fields } from "../../controls/field.tsx";
import { Menu } from "../../controls/menu.tsx";
import { Notice } from "../../controls/notice.tsx";
import { Select } from "../../controls/select.tsx";
import { Switch } from "../../controls/switch.tsx";
import { TextInput } from "../../controls/text-input.tsx";

interface ControlsProps {
  plan: ChartPlan;
  data: ChartData;
  settings: ChartSettings;
  onChange: (change: Partial<ChartSettings>) => void;
}

const limits = [10, 20, 50, 100, maxChartGroups];
const namesOf = (columns: ColumnInfo[]): string[] => columns.map(({ name }) => name);

function KindSelect({ plan, onChange }: ControlsProps): ReactNode {
  const choose = (kind: ChartKindName): void => {
    const isDistribution = plan.fitting.some((it) => it.name === kind && it.drawsDistribution);
    // On a linear scale, a long tail would squeeze the rest of a distribution into one bin.
    onChange({ kind, ...(isDistribution && !plan.kind.drawsDistribution && { log: true }) });
  };
  return (
    <Select
      aria-label="Chart kind"
      value={plan.kind.name}
      options={plan.fitting.map(({ name, label }) => ({ value: name, label }))}
      onChange={choose}
    />
  );
}

function SeriesSelect({
  series,
  settings,
  onChange,
}: ControlsProps & { series: SeriesChoice }): ReactNode {
  const words = seriesOrderWords(series.measure);
  const orders = Object.keys(words) as SeriesOrder[];
  return (
    <Select<SeriesOrder | "chosen">
      aria-label="Series shown"
      value={Array.isArray(settings.series) ? "chosen" : (settings.series ?? series.order)}
      options={[
        ...orders.map((order) => ({ value: order, label: `Series: ${words[order]}` })),
        { value: "chosen", label: "Choose series…" },
      ]}
      onChange={(order) =>
        onChange({ series: order === "chosen" ? series.shown.map(({ name }) => name) : order })
      }
    />
  );
}

/** The choices beside a chart's title. A Group by cell has no others. */
export function ViewControls(
  props: ControlsProps & { rowCount: number; grouped: boolean },
): ReactNode {
  const { plan, data, settings, onChange, rowCount, grouped } = props;
  const { controls } = plan.kind;
  // A heatmap has series only once they have panels.
  const hasSeries =
    data.series &&
    (data.series.keys.length > 0 || (controls.includes("markers") && data.keys.length > 1));
  const counts = [...new Set([...limits, settings.limit])].sort((a, b) => a - b);
  return (
    <>
      {grouped && plan.fitting.length > 1 && <KindSelect {...props} />}
      {grouped && plan.values.offered.length > 1 && (
        <Select
          aria-label="Charted value"
          value={plan.values.chosen[0].name}
          options={namesOf(plan.values.offered)}
          onChange={(name) => onChange({ values: [name] })}
        />
      )}
      {controls.includes("order") && rowCount > 1 && (
        <Select
          aria-label="Order of groups"
          value={settings.order}
          options={orderOptions(data, settings.order, grouped)}
          onChange={(order) => onChange({ order })}
        />
      )}
      {controls.includes("limit") && rowCount > counts[0] && (
        <Select
          aria-label="Groups shown"
          value={String(settings.limit)}
          options={counts.map((count) => ({ value: String(count), label: `Up to ${count}` }))}
          onChange={(limit) => onChange({ limit: Number(limit) })}
        />
      )}
      {data.series && (data.series.offered.length > 2 || Array.isArray(settings.series)) && (
        <SeriesSelect {...props} series={data.series} />
      )}
      {hasSeries && (
        <Switch
          label="Small multiples"
          checked={settings.panels ?? false}
          onChange={(panels) => onChange({ panels })}
        />
      )}
      {controls.includes("nines") && (
        <Switch
          label="Nines"
          checked={settings.nines ?? true}
          onChange={(nines) => onChange({ nines })}
        />
      )}
      {controls.includes("log") && (
        <Switch label="Log scale" checked={settings.log} onChange={(log) => onChange({ log })} />
      )}
    </>
  );
}

/** Which of a SQL cell's columns are drawn, and how. */
export function ColumnControls(props: ControlsProps): ReactNode {
  const { plan, data, onChange } = props;
  const [problem, setProblem] = useState<string>();
  const packed = holdsQuantiles(plan.values.chosen[0]) && !plan.kind.drawsDistribution;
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
  const kept = { kind: plan.kind.name, keys: namesOf(plan.keys.chosen) };
  return (
    <>
      <Fields>
        <Field label="Chart">
          <KindSelect {...props} />
        </Field>
        <ColumnList {...plan.keys} noun="key" onChange={(keys) => onChange({ ...kept, keys })} />
        <ColumnList
          {...plan.values}
          noun="value"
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

interface ColumnListProps extends ColumnChoice {
  noun: string;
  onChange: (chosen: string[]) => void;
}

function ColumnList(props: ColumnListProps): ReactNode {
  const { label, noun, least, most, onChange } = props;
  const [chosen, offered] = [namesOf(props.chosen), namesOf(props.offered)];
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
