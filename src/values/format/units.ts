import { formatNumber } from "./number.ts";

export const byteUnits = ["B", "kB", "MB", "GB", "TB"];

/** A size in decimal units: "812 B", "1.25 MB". */
export function formatBytes(bytes: number): string {
  let size = bytes;
  let unit = 0;
  for (; size >= 999.5 && unit < byteUnits.length - 1; unit++) size /= 1000;
  return `${formatNumber(size, 3)} ${byteUnits[unit]}`;
}

/** A length of time: "0.4 ms", "120 ms", "1.5 s", "2 min 5 s", "1 h 10 min". */
export function formatDuration(milliseconds: number): string {
  if (milliseconds < 999.5) return `${formatNumber(milliseconds, milliseconds < 1 ? 1 : 2)} ms`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 60) return `${formatNumber(milliseconds / 1000, 2)} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  const minutes = Math.round(seconds / 60);
  return `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
