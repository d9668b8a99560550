const isoParts = /^(.+?-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d+)?(.*))?$/;

/** How much of the time of day is not zero: nothing, minutes, seconds or a fraction. */
function detailOf(iso: string): number {
  const parts = isoParts.exec(iso)?.slice(2, 5) ?? [];
  return parts.findLastIndex((part = "") => /[1-9]/.test(part)) + 1;
}

/** ISO text without the zeros at its end: "2001-03-04", "2001-03-04 14:30". */
export function formatDate(iso: string, leastDetail = 0): string {
  const match = isoParts.exec(iso);
  if (!match) return iso;
  const [, day, minutes = "00:00", seconds = ":00", fraction = "", zone = ""] = match;
  const detail = Math.max(leastDetail, detailOf(iso), zone.length > 1 ? 1 : 0);
  const time = [` ${minutes}`, seconds, fraction].slice(0, detail).join("");
  return day + time + (zone === "Z" ? "" : zone);
}

/** One format for a column of dates, as detailed as the most detailed of a sample. */
export function columnDateFormat(sample: string[]): (iso: string) => string {
  const detail = sample.reduce((most, iso) => Math.max(most, detailOf(iso)), 0);
  return (iso) => formatDate(iso, detail);
}

/** Milliseconds since 1970, reading text without a zone as UTC. NaN if it is no finite date. */
export function epochMilliseconds(iso: string): number {
  const [, day, minutes = "00:00", seconds = "", fraction = "", zone] = isoParts.exec(iso) ?? [];
  return Date.parse(`${day}T${minutes}${seconds}${fraction}${zone || "Z"}`);
}
