/** Prints a table under its heading. All but the first column are aligned to the right. */
export function printTable(heading: string, header: string[], rows: string[][]) {
  const rule = header.map((_, column) => (column === 0 ? "---" : "--:"));
  const lines = [header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`### ${heading}\n\n${lines.join("\n")}\n`);
}

const orDash = (format: (x: number) => string) => (x?: number) =>
  Number.isFinite(x) ? format(x) : "–";

export const whole = orDash((x) => Math.round(x).toLocaleString("en-US"));
export const ratio = orDash((x) => `${x.toFixed(x < 0.95 ? 2 : 1)}×`);
export const megabytes = orDash((bytes) => whole(bytes / 1e6));
