import type { ReactNode } from "react";
import { type CompareCell, partitionSteps } from "../../notebook/compare/settings.ts";
import { defaultSketchKind } from "../../sketch/kinds.ts";
import { formatNumber } from "../../values/format/number.ts";
import { Slider } from "../controls/slider.tsx";
import styles from "./compare.module.css";

const sliders = [
  { setting: "compression", label: "Compression", steps: defaultSketchKind.size.steps },
  { setting: "partitions", label: "Partitions", steps: partitionSteps },
] as const;

interface SlidersProps {
  cell: CompareCell;
  onChange: (settings: Partial<CompareCell>) => void;
}

/** A value between two steps, as a file may hold, stands at the next step until it is moved. */
export function Sliders({ cell, onChange }: SlidersProps): ReactNode {
  return (
    <div className={styles.sliders}>
      {sliders.map(({ setting, label, steps }) => (
        <div key={setting} className={styles.slider}>
          <span>{label}</span>
          <Slider
            label={label}
            min={0}
            max={steps.length - 1}
            value={steps.slice(0, -1).filter((step) => step < cell[setting]).length}
            valueText={String(cell[setting])}
            onChange={(index) => onChange({ [setting]: steps[index] })}
          />
          <b>{formatNumber(cell[setting])}</b>
        </div>
      ))}
    </div>
  );
}
