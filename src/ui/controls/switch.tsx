import { Switch as Radix } from "radix-ui";
import type { ReactNode } from "react";
import styles from "./switch.module.css";

interface SwitchProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Switch({ label, onChange, ...state }: SwitchProps): ReactNode {
  return (
    <label className={styles.label}>
      <Radix.Root className={styles.track} onCheckedChange={onChange} {...state}>
        <Radix.Thumb className={styles.thumb} />
      </Radix.Root>
      {label}
    </label>
  );
}
