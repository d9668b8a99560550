import { Slider as Radix } from "radix-ui";
import type { ReactNode } from "react";
import styles from "./slider.module.css";

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step?: number;
  /** What the position stands for, when that is not the number itself. */
  valueText?: string;
  onChange: (value: number) => void;
}

/** Grows to fill a flex row. */
export function Slider({ label, value, valueText, onChange, ...range }: SliderProps): ReactNode {
  return (
    <Radix.Root
      className={styles.slider}
      value={[value]}
      onValueChange={([next]) => onChange(next)}
      {...range}
    >
      <Radix.Track className={styles.track}>
        <Radix.Range className={styles.range} />
      </Radix.Track>
      <Radix.Thumb className={styles.thumb} aria-label={label} aria-valuetext={valueText} />
    </Radix.Root>
  );
}
