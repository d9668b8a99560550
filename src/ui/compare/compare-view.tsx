import {
  type ReactNode,
  useCallback,
  useDeferredValue,
  useLayoutEffect,
  useMemo,
  useRef,
} from "react";
import type { CompareOutput } from "../../notebook/cells/compare.ts";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import { errorRows } from "../../notebook/compare/errors.ts";
import type { CompareCell } from "../../notebook/compare/settings.ts";
import { scopeOf } from "../../notebook/compare/words.ts";
import { describeFilters } from "../../results/filters.ts";
import type { CellViewProps } from "../cells/view-props.ts";
import { FigureScope } from "../charts/figure-scope.tsx";
import { Notice } from "../controls/notice.tsx";
import { AnswersTable } from "./answers-table.tsx";
import { BudgetPanel } from "./budget-panel.tsx";
import styles from "./compare.module.css";
import { CompareForm } from "./compare-form.tsx";
import { ErrorChart } from "./error-chart.tsx";
import { Explanations } from "./explanations.tsx";
import { MethodsTable } from "./methods-table.tsx";
import { Sliders } from "./sliders.tsx";

export function CompareView(props: CellViewProps<CompareCell, CompareOutput>): ReactNode {
  const { cell, output, onChange } = props;
  // `change` stays the same function, so that a slider draws again only the parts that it affects.
  const latest = useRef(cell);
  useLayoutEffect(() => {
    latest.current = cell;
  });
  const change = useCallback(
    (settings: Partial<CompareCell>) => onChange({ ...latest.current, ...settings }),
    [onChange],
  );
  const { table, filters, keys, value, percentiles, aggregates } = cell;
  const question = useMemo(
    () => ({ table, filters, keys, value, percentiles, aggregates }),
    [table, filters, keys, value, percentiles, aggregates],
  );
  return (
    <>
      <div className={styles.form}>
        <CompareForm cell={question} onChange={change} />
        <Sliders cell={cell} onChange={change} />
      </div>
      {output?.compared.groups.length === 0 && <Notice tone="info">{scopeOf(output)}</Notice>}
      {!!output?.compared.groups.length && (
        <FigureScope text={describeFilters(output.cell.filters)}>
          <Findings comparison={output} cell={cell} onChange={change} />
        </FigureScope>
      )}
    </>
  );
}

const fewGroups = 50;

interface FindingsProps {
  comparison: Comparison;
  cell: CompareCell;
  onChange: (settings: Partial<CompareCell>) => void;
}

function Findings({ comparison, cell, onChange }: FindingsProps): ReactNode {
  const { measure } = cell;
  const rows = useMemo(() => errorRows(comparison), [comparison]);
  // The numbers do not wait for a chart that is slow to draw: a new one, or one of many groups.
  const earlier = useDeferredValue<Comparison | null>(comparison, null);
  const isQuick =
    earlier?.compared === comparison.compared && comparison.compared.groups.length <= fewGroups;
  const charted = isQuick ? comparison : earlier;
  return (
    <div className={styles.findings}>
      <MethodsTable comparison={comparison} rows={rows} />
      {charted && <ErrorChart comparison={charted} measure={measure} onChange={onChange} />}
      <AnswersTable comparison={comparison} rows={rows} measure={measure} />
      <BudgetPanel comparison={comparison} cell={cell} onChange={onChange} />
      <Explanations comparison={comparison} />
    </div>
  );
}
