import { type ReactNode, useMemo } from "react";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import type { ErrorMeasure } from "../../notebook/compare/settings.ts";
import { FigureChart } from "../charts/plot.tsx";
import { Select } from "../controls/select.tsx";
import { errorFigure } from "./figures.tsx";

interface ErrorChartProps {
  comparison: Comparison;
  measure: ErrorMeasure;
  onMeasure: (measure: ErrorMeasure) => void;
}

export function ErrorChart({ comparison, measure, onMeasure }: ErrorChartProps): ReactNode {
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
        onChange={onMeasure}
      />
    </FigureChart>
  );
}
