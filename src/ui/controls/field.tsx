import { useId, type ReactNode } from "react";
import styles from "./field.module.css";

interface FieldProps {
  label: string;
  children: ReactNode;
}

/** A label above one control. */
export function Field({ label, children }: FieldProps): ReactNode {
  return (
    <label className={styles.field}>
      <span className="caption">{label}</span>
      <span className={styles.controls}>{children}</span>
    </label>
  );
}

/** A label above several controls, each with an `aria-label` of its own. */
export function FieldGroup({ label, children }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.field} role="group" aria-labelledby={id}>
      <span className="caption" id={id}>
        {label}
      </span>
      <div className={styles.controls}>{children}</div>
    </div>
  );
}

/** Fields side by side, wrapping when the cell is narrow. */
export function Fields({ children }: { children: ReactNode }): ReactNode {
  return <div className={styles.fields}>{children}</div>;
}
