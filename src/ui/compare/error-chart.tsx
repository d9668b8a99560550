import { memo, type ReactNode, useMemo } from "react";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import type { ErrorMeasure } from "../../notebook/compare/settings.ts";
import { FigureChart } from "../charts/plot.tsx";
import { Select } from "../controls/select.tsx";
import { errorFigure } from "./figures.tsx";

interface ErrorChartProps {
  comparison: Comparison;
  measure: ErrorMeasure;
  onChange: (settings: { measure: ErrorMeasure }) => void;
}

export const ErrorChart = memo(function ErrorChart(props: ErrorChartProps): ReactNode {
  const { comparison, measure, onChange } = props;
  const figure = useMemo(() => errorFigure(comparison, measure), [comparison, measure]);
  return (
    <FigureChart figure={figure}>
      <Select
        aria-label="Error"
        value={measure}
        options={[
          { value: "rank", label: "Rank error" },
          { value: "value", label: "Value error" },
        ]}
        onChange={(chosen) => onChange({ measure: chosen })}
      />
    </FigureChart>
  );
});
