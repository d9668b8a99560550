import { useState, type ComponentProps, type KeyboardEvent, type ReactNode } from "react";
import styles from "./input.module.css";

interface TypingProps {
  value: string;
  /** Called on Enter or on leaving the field, if the text changed. Escape takes the change back. */
  onCommit: (value: string) => void;
  /** Commits at every keystroke too. While the field is blank, its old value stands. */
  eager?: boolean;
}

type FieldProps<Tag extends "input" | "textarea"> = TypingProps &
  Omit<ComponentProps<Tag>, "value" | "onChange" | "onBlur" | "onKeyDown" | "className">;

export function TextInput({ value, onCommit, eager, ...rest }: FieldProps<"input">): ReactNode {
  return <input className={styles.input} {...useTyping({ value, onCommit, eager })} {...rest} />;
}

/** A name that is edited in place. It looks like plain text, and wraps like it. */
export function NameInput({ value, onCommit, eager, ...rest }: FieldProps<"textarea">): ReactNode {
  const field = useTyping({ value, onCommit, eager });
  return (
    <span className={styles.inPlace} data-text={field.value}>
      <textarea
        rows={1}
        enterKeyHint="done"
        // Enter types no line break. Its keydown is left alone, for the notebook's shortcuts.
        onBeforeInput={(event) => /^[\r\n]$/.test(event.data) && event.preventDefault()}
        {...field}
        {...rest}
      />
    </span>
  );
}

/** The props of a field that holds one line of text. */
function useTyping({ value, onCommit, eager }: TypingProps) {
  const [typing, setTyping] = useState<{ text: string; old: string }>();
  const end = (text: string | undefined): void => {
    if (text !== undefined && text !== value) onCommit(text);
    setTyping(undefined);
  };
  const commit = (): void => end(eager ? undefined : typing?.text);
  return {
    value: typing?.text ?? value,
    "data-committed": eager || !typing || undefined,
    spellCheck: false,
    autoComplete: "off",
    autoCapitalize: "off",
    onChange({ target }: { target: { value: string } }) {
      const text = target.value.replaceAll("\n", " ");
      const old = typing?.old ?? value;
      setTyping({ text, old });
      if (eager) onCommit(text.trim() ? text : old);
    },
    onBlur: commit,
    onKeyDown({ key, ctrlKey, metaKey, nativeEvent }: KeyboardEvent) {
      // Enter and Escape also pick and drop the candidates of an input method.
      if (nativeEvent.isComposing) return;
      if (key === "Escape") end(eager ? typing?.old : undefined);
      // An undo is about to change the value, which must then show.
      if (key === "Enter" || (eager && (ctrlKey || metaKey))) commit();
    },
  };
}
