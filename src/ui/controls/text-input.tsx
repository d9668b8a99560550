import { useState, type ComponentProps, type ReactNode } from "react";
import styles from "./input.module.css";

interface TextInputProps extends Omit<
  ComponentProps<"input">,
  "value" | "onChange" | "onBlur" | "onKeyDown" | "className"
> {
  value: string;
  /** Called on Enter or on leaving the field, if the text changed. Escape takes the change back. */
  onCommit: (value: string) => void;
  /** Looks like plain text until it is pointed at. */
  bare?: boolean;
}

export function TextInput({ value, onCommit, bare, ...rest }: TextInputProps): ReactNode {
  const [typed, setTyped] = useState<string>();
  const commit = (): void => {
    if (typed !== undefined && typed !== value) onCommit(typed);
    setTyped(undefined);
  };
  return (
    <input
      className={bare ? `${styles.input} ${styles.bare}` : styles.input}
      value={typed ?? value}
      spellCheck={false}
      autoComplete="off"
      onChange={(event) => setTyped(event.target.value)}
      onBlur={commit}
      onKeyDown={(event) => {
        if (event.key === "Enter") commit();
        if (event.key === "Escape") setTyped(undefined);
      }}
      {...rest}
    />
  );
}
