/** The colours of `ui/styles/tokens.css` that figures use. They follow the theme. */
export const colors = {
  text: "var(--text)",
  muted: "var(--muted)",
  surface: "var(--surface)",
  line: "var(--line)",
  strongLine: "var(--line-strong)",
  danger: "var(--danger)",
};

/** How many series the palette can tell apart. */
export const maxSeries = 6;

export function seriesColor(index: number): string {
  return `var(--series-${(index % maxSeries) + 1})`;
}
