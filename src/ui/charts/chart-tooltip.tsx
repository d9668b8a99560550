import type { ReactNode } from "react";
import styles from "./chart.module.css";
import { Swatch, type Mark } from "./swatch.tsx";

export interface TooltipLine {
  label: string;
  value: string;
  mark?: Mark;
}

interface ChartTooltipProps {
  title: string;
  lines: TooltipLine[];
}

/** The box that a chart's `Tooltip` shows. Screen readers speak it as the keyboard moves it. */
export function ChartTooltip({ title, lines }: ChartTooltipProps): ReactNode {
  return (
    <div className={styles.tooltip} role="status">
      <strong>{title}</strong>
      {lines.map(({ label, value, mark }, index) => (
        <div key={index}>
          {mark && <Swatch {...mark} />}
          <span>{label}</span> <b>{value}</b>
        </div>
      ))}
    </div>
  );
}
