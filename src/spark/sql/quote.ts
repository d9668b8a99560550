/** A name as an identifier of Spark's SQL, whatever characters it holds. */
export function sparkName(name: string): string {
  return `\`${name.replaceAll("`", "``")}\``;
}

/** Text as a literal of Spark's SQL, where a backslash escapes. */
export function sparkText(text: string): string {
  const escaped = text
    .replace(/[\\']/g, "\\$&")
    .replace(/(?! )[\p{Cc}\p{Z}]/gu, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return `'${escaped}'`;
}

/** A query in brackets. A line break inside a quoted name is part of the name, and is left alone. */
export function indented(sql: string): string {
  const lines = sql.replace(/`[^`]*`|'(?:\\.|[^'\\])*'|\n/g, (found) =>
    found === "\n" ? "\n  " : found,
  );
  return `(\n  ${lines}\n)`;
}
