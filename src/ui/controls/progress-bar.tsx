import type { ReactNode } from "react";
import type { Progress } from "../../engine/engine.ts";
import styles from "./progress-bar.module.css";

/** The step in words beside a bar, which sweeps while the share is unknown. */
export function ProgressBar({ step, share }: Progress): ReactNode {
  const percent = share === undefined ? undefined : Math.round(share * 100);
  return (
    <span className={styles.progress}>
      <span className={styles.track} role="progressbar" aria-label={step} aria-valuenow={percent}>
        <span
          className={percent === undefined ? styles.sweep : styles.fill}
          style={{ width: `${percent ?? 35}%` }}
        />
      </span>
      <span className="wrapped">{step}</span>
    </span>
  );
}
