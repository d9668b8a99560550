import { type ComponentProps, type ReactNode, useState } from "react";
import type { ZodType } from "zod";
import { TextInput } from "../controls/text-input.tsx";
import styles from "./group-by.module.css";

interface NumberInputProps extends Pick<
  ComponentProps<"input">,
  "aria-label" | "title" | "placeholder" | "disabled"
> {
  /** Undefined while the field is empty. */
  value: number | undefined;
  schema: ZodType<number | undefined>;
  /** What the schema accepts, as in "Type a whole number". */
  wanted: string;
  /** The fewest characters that it has room for. */
  size?: number;
  onChange: (value: number | undefined) => void;
}

/** A setting that is a number. Anything else is refused in place, and the old value stays. */
export function NumberInput({
  value,
  schema,
  wanted,
  size = 5,
  onChange,
  ...rest
}: NumberInputProps): ReactNode {
  const [refused, setRefused] = useState<string>();
  const text = String(value ?? "");
  const commit = (typed: string): void => {
    const { success, data } = schema.safeParse(typed.trim() === "" ? undefined : Number(typed));
    setRefused(success ? undefined : typed);
    if (success) onChange(data);
  };
  return (
    <>
      <TextInput
        size={Math.max(size, text.length)}
        value={text}
        onCommit={commit}
        onFocus={() => setRefused(undefined)}
        {...rest}
      />
      {refused !== undefined && (
        <span role="alert" className={styles.refusal}>
          Type {wanted}, not “{refused}”.
        </span>
      )}
    </>
  );
}
