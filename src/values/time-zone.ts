/** Time zones as `Intl` knows them. Instants and readings of a clock are milliseconds since 1970. */

export const defaultZone = "UTC";

const day = 86_400_000;
const offsetPattern = /^(?:UTC|GMT|UT)?([+-])(\d\d?)(?::?(\d\d)(?::?(\d\d))?)?$/i;
const formats = new Map<string, Intl.DateTimeFormat | undefined>();

/** An IANA name such as `Europe/Berlin`, or a fixed offset such as `+05:30` or `UTC-3`. */
export function isZone(zone: string): boolean {
  return fixedOffset(zone) !== undefined || formatOf(zone) !== undefined;
}

export function unknownZoneMessage(zone: string): string {
  return `“${zone}” is not a time zone. Use a name such as Europe/Berlin, Asia/Kolkata or UTC.`;
}

/** The offset of a zone that is nothing but an offset. */
export function fixedOffset(zone: string): number | undefined {
  if (/^(UTC|GMT|Z)$/i.test(zone)) return 0;
  const [, sign, hours, minutes = "0", seconds = "0"] = offsetPattern.exec(zone) ?? [];
  if (!sign || Number(hours) > 18 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;
  return sign === "-" ? 0 - size : size;
}

/** How far the zone's clocks are ahead of UTC at an instant. */
export function offsetAt(zone: string, instant: number): number {
  const fixed = fixedOffset(zone);
  if (fixed !== undefined) return fixed;
  const text = formatOf(zone)?.format(instant);
  if (text === undefined) throw new Error(unknownZoneMessage(zone));
  return fixedOffset(text.slice(text.lastIndexOf("GMT")).replace("−", "-"))!;
}

/**
 * The offset at which the zone's clocks show a reading. As in DuckDB, a reading that comes twice is
 * the later one, and one that is skipped has the offset from before the change.
 */
export function offsetOfReading(zone: string, reading: number): number {
  const [before, after] = [offsetAt(zone, reading - day), offsetAt(zone, reading + day)];
  return offsetAt(zone, reading - after) === after ? after : before;
}

/** `+05:30`, with seconds only where a town's own time had them. */
export function formatOffset(offset: number): string {
  const size = new Date(Math.abs(offset)).toISOString().slice(11, 19);
  return (offset < 0 ? "-" : "+") + size.replace(/:00$/, "");
}

/** The zone in its usual letter case. `Intl` would also turn Kolkata back into Calcutta. */
export function spellZone(zone: string): string {
  const usual = formatOf(zone)?.resolvedOptions().timeZone;
  if (usual?.toLowerCase() === zone.toLowerCase()) return usual;
  return zone.includes("/")
    ? zone.replace(/(?<=^|[/_])[a-z]/g, (it) => it.toUpperCase())
    : zone.toUpperCase();
}

/** Some browsers list these under the names that they once had. */
const renamed = [
  "Asia/Kolkata",
  "Asia/Kathmandu",
  "Asia/Ho_Chi_Minh",
  "Asia/Yangon",
  "Europe/Kyiv",
];

/** Zones to choose from: UTC, this machine's, and then all. */
export function zoneNames(): string[] {
  const own = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return [
    ...new Set([defaultZone, own, ...[...Intl.supportedValuesOf("timeZone"), ...renamed].sort()]),
  ];
}

function formatOf(timeZone: string): Intl.DateTimeFormat | undefined {
  if (!formats.has(timeZone)) {
    try {
      const options = { timeZone, timeZoneName: "longOffset", second: "numeric" } as const;
      formats.set(timeZone, new Intl.DateTimeFormat("en-US", options));
    } catch {
      formats.set(timeZone, undefined);
    }
  }
  return formats.get(timeZone);
}
