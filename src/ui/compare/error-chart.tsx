import { memo, type ReactNode } from "react";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import { errorFigure } from "../../notebook/compare/figures.ts";
import type { ErrorMeasure } from "../../notebook/compare/settings.ts";
import { FigureView } from "../charts/figure-view.tsx";
import { Select } from "../controls/select.tsx";

interface ErrorChartProps {
  comparison: Comparison;
  measure: ErrorMeasure;
  onChange: (settings: { measure: ErrorMeasure }) => void;
}

export const ErrorChart = memo(function ErrorChart(props: ErrorChartProps): ReactNode {
  const { comparison, measure, onChange } = props;
  return (
    <FigureView figure={(width) => errorFigure(comparison, measure, width)}>
      <Select
        aria-label="Error"
        value={measure}
        options={[
          { value: "rank", label: "Rank error" },
          { value: "value", label: "Value error" },
        ]}
        onChange={(chosen) => onChange({ measure: chosen })}
      />
    </FigureView>
  );
});
