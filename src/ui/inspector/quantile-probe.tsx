import { type ReactNode, useState } from "react";
import { type ExactPoint, quantileGrid } from "../../sketch/quantile-grid.ts";
import type { Sketch } from "../../sketch/sketch.ts";
import { formatNumber, percentileLabel } from "../../values/format/number.ts";
import { FieldGroup } from "../controls/field.tsx";
import { Slider } from "../controls/slider.tsx";
import { TextInput } from "../controls/text-input.tsx";
import styles from "./sketch-inspector.module.css";

interface QuantileProbeProps {
  sketch: Sketch;
  exact?: ExactPoint[];
  q: number;
  onChange: (q: number) => void;
}

/** Asks the sketch for any percentile. The slider moves in finer steps in the tails. */
export function QuantileProbe({ sketch, exact, q, onChange }: QuantileProbeProps): ReactNode {
  const [refused, setRefused] = useState<string>();
  const choose = (next: number): void => {
    setRefused(undefined);
    onChange(next);
  };
  const commit = (text: string): void => {
    const percent = Number(text.trim().replace(/^p|%$/i, "") || NaN);
    if (percent >= 0 && percent <= 100) choose(Number((percent / 100).toPrecision(12)));
    else setRefused(text);
  };
  const truth = exact?.find((point) => point.q === q);
  return (
    <FieldGroup label="Probe">
      <span className={styles.probeSlider}>
        <Slider
          label="Probed percentile"
          min={0}
          max={quantileGrid.length - 1}
          value={quantileGrid.findIndex((step) => step >= q)}
          valueText={percentileLabel(q)}
          onChange={(index) => choose(quantileGrid[index])}
        />
      </span>
      <TextInput aria-label="Percentile" size={7} value={percentileLabel(q)} onCommit={commit} />
      {refused === undefined ? (
        <output className={styles.answer} aria-label="Probed value">
          <b>{formatNumber(sketch.quantile(q), 6)}</b> {sketch.isExact ? "exactly" : "estimated"}
          {truth && !sketch.isExact && `, ${formatNumber(truth.value, 6)} exact`}
        </output>
      ) : (
        <span className={styles.refusal} role="alert">
          A percentile is a number from 0 to 100, not “{refused}”.
        </span>
      )}
    </FieldGroup>
  );
}
