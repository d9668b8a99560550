import { useState, type ComponentProps, type ReactNode } from "react";
import styles from "./input.module.css";

interface TextInputProps extends Omit<
  ComponentProps<"input">,
  "value" | "onChange" | "onBlur" | "onKeyDown" | "className"
> {
  value: string;
  /** Called on Enter or on leaving the field, if the text changed. Escape takes the change back. */
  onCommit: (value: string) => void;
  /** Commits at every keystroke too. While the field is blank, its old value stands. */
  eager?: boolean;
  /** Looks like plain text until it is pointed at. */
  bare?: boolean;
}

export function TextInput({ value, onCommit, eager, bare, ...rest }: TextInputProps): ReactNode {
  const [typing, setTyping] = useState<{ text: string; old: string }>();
  const end = (text: string | undefined): void => {
    if (text !== undefined && text !== value) onCommit(text);
    setTyping(undefined);
  };
  const commit = (): void => end(eager ? undefined : typing?.text);
  return (
    <input
      className={bare ? `${styles.input} ${styles.bare}` : styles.input}
      value={typing?.text ?? value}
      data-committed={eager || !typing || undefined}
      spellCheck={false}
      autoComplete="off"
      onChange={({ target: { value: text } }) => {
        const old = typing?.old ?? value;
        setTyping({ text, old });
        if (eager) onCommit(text.trim() ? text : old);
      }}
      onBlur={commit}
      onKeyDown={({ key, ctrlKey, metaKey }) => {
        if (key === "Escape") end(eager ? typing?.old : undefined);
        // An undo is about to change the value, which must then show.
        if (key === "Enter" || (eager && (ctrlKey || metaKey))) commit();
      }}
      {...rest}
    />
  );
}
