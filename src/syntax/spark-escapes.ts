const escapes: Record<string, string | undefined> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

/** What Spark makes of the backslashes in a string literal. DuckDB leaves them alone. */
export function fromSparkEscapes(text: string): string {
  return text.replace(/\\(u[\da-fA-F]{4}|[01][0-7]{2}|[^])/g, (_, escaped: string) => {
    if (escaped.length === 1) return escapes[escaped] ?? escaped;
    return String.fromCharCode(
      escaped[0] === "u" ? parseInt(escaped.slice(1), 16) : parseInt(escaped, 8),
    );
  });
}
