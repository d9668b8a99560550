import { scaleLinear, scaleUtc } from "d3-scale";
import { clamp } from "../../values/clamp.ts";
import { formatNumber, percentileLabel } from "../../values/format/number.ts";
import { defaultZone, offsetAt, offsetOfReading } from "../../values/time-zone.ts";

/**
 * A scale with its ticks, before it is given pixels. Its `domain` and `ticks` are places: what
 * `place` makes of a value, such as its logarithm. Places map to pixels linearly.
 */
export interface Axis {
  domain: [number, number];
  ticks: number[];
  /** The text of a tick. */
  label(tick: number): string;
  /** An infinite value lands on the nearer end. */
  place(value: number): number;
  /** How the axis departs from linear, for its title. */
  remark?: string;
}

export interface AxisOptions {
  log?: boolean;
  /** A linear axis takes in zero. */
  zero?: boolean;
  /** Ticks fall on whole numbers only. */
  whole?: boolean;
  /** A linear axis ends at the outermost values and not at round numbers. */
  tight?: boolean;
  /** False for years and other numbers that are written without separators. */
  grouped?: boolean;
  /** About how many ticks there is room for. */
  tickCount?: number;
}

/** Beyond this, the length of an axis would overflow. */
const largest = 1e300;

function extent(values: number[]): [number, number] {
  return values.reduce<[number, number]>(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)],
    [Infinity, -Infinity],
  );
}

function axisOf(
  ends: number[],
  ticks: number[],
  format: (value: number) => string,
  transform = (value: number): number => value,
): Axis {
  const [low, high] = ends.map(transform);
  const labels = new Map(ticks.map((tick) => [transform(tick), format(tick)]));
  return {
    domain: [low, high],
    ticks: [...labels.keys()],
    label: (tick) => labels.get(tick) ?? "",
    place: (value) => transform(clamp(value, ends[0], ends[1])),
  };
}

const suffixes = ["", "k", "M", "B", "T"];

/** A round number, with a suffix where that is shorter and loses nothing. */
function tickLabel(value: number, compact: boolean): string {
  const power = Math.floor(Math.log10(Math.abs(value)) / 3);
  if (!compact || !(power > 0)) return formatNumber(value, 12);
  if (power >= suffixes.length) return value.toExponential().replace("+", "");
  return formatNumber(value / 1000 ** power, 12) + suffixes[power];
}

/** An axis that holds every finite one of the values, with ticks at round numbers. */
export function valueAxis(values: number[], options: AxisOptions = {}): Axis {
  const { log, zero, whole, tight, grouped = true, tickCount = 6 } = options;
  const finite = values.filter(Number.isFinite).map((value) => clamp(value, -largest, largest));
  const sized = finite.map((value) => (Math.abs(value) < 1 / largest ? 0 : value));
  if (log && sized.some((value) => value !== 0)) return logAxis(sized, tickCount);

  let [low, high] = extent(zero || finite.length === 0 ? [...finite, 0] : finite);
  if (high - low <= Math.abs(high) * 1e-11 + 1 / largest) {
    const room = Math.max(Math.abs(low) / 10, whole || high < 1 / largest ? 1 : 0);
    [low, high] = [low === 0 ? 0 : low - room, high + room];
  }
  const scale = scaleLinear().domain([low, high]);
  const count = whole ? clamp(Math.floor(high - low), 1, tickCount) : tickCount;
  if (!tight) scale.nice(count);
  const round = scale.ticks(count);
  // A value just past a tick, such as −3, is not worth a whole empty step.
  const step = round[1] - round[0];
  const [start, end] = scale.domain();
  const ends = [
    low - start > 0.6 * step ? low - 0.1 * step : start,
    end - high > 0.6 * step ? high + 0.1 * step : end,
  ];
  const ticks = round.filter(
    (tick) => tick >= ends[0] && tick <= ends[1] && (!whole || Number.isInteger(tick)),
  );
  const size = Math.max(-low, high);
  const compact = size >= 1e5 && high - low >= size / 20;
  return axisOf(ends, ticks, (tick) => (grouped ? tickLabel(tick, compact) : String(tick)));
}

/**
 * A logarithm has no place for zero or less. Where there are such values, the axis is linear around
 * zero for the length of one decade, and logarithmic outward in both directions.
 */
function logAxis(values: number[], tickCount: number): Axis {
  const [low, high] = extent(values);
  const sizes = Float64Array.from(
    values.filter((value) => value !== 0),
    Math.abs,
  ).sort();
  // Around zero, the few smallest values are not worth decades of their own.
  const [least, most] = [sizes[low > 0 ? 0 : sizes.length >> 2], sizes[sizes.length - 1]];
  const last = Math.floor(Math.log10(most)) + 1;
  const first = Math.max(Math.floor(Math.log10(least)), low > 0 ? -300 : Math.max(-300, last - 7));
  const unit = Number(`1e${first}`);
  const transform = (value: number): number => {
    if (low > 0) return Math.log10(value);
    const size = Math.abs(value) / unit;
    return Math.sign(value) * (size <= 1 ? size : 1 + Math.log10(size));
  };
  const roundNumbers = (leads: number[], step = 1): number[] => {
    const round: number[] = [];
    for (let power = first; power <= last; power += step) {
      round.push(...leads.map((lead) => Number(`${lead}e${power}`)));
    }
    const clearOfZero = round.slice(step > 1 ? 1 : 0);
    return low > 0 ? round : [...clearOfZero.map((size) => -size).reverse(), 0, ...clearOfZero];
  };

  const fine = roundNumbers([1, 2, 5]);
  const start = fine.findLast((value) => value <= low) ?? fine[0];
  const end = fine.find((value) => value >= high && value > start) ?? high;
  const within = (ticks: number[]): number[] => ticks.filter((t) => t >= start && t <= end);
  const decades = transform(end) - transform(start);
  let ticks = within(fine);
  if (low > 0 && decades < 0.5) ticks = scaleLinear().domain([start, end]).ticks(tickCount);
  else if (decades > Math.max(2, tickCount / 2)) {
    ticks = within(roundNumbers([1], Math.ceil(decades / (tickCount + 2))));
  }
  const format = (tick: number): string =>
    tick !== 0 && Math.abs(tick) < 1e-4 ? tick.toExponential() : tickLabel(tick, most >= 1e4);
  return {
    ...axisOf([start, end], ticks, format, transform),
    remark: low > 0 ? "log scale" : "symmetric log scale",
  };
}

/** An axis of quantiles between 0 and 1 on the logit scale, which gives the tails room. */
export function stretchedAxis(quantiles: number[], width: number): Axis {
  const [low, high] = extent(quantiles);
  const logit = (q: number): number => Math.log(q / (1 - q));
  const roomy = width / (logit(high) - logit(low)) > 25;
  const tails = roomy ? [1e-6, 1e-5, 1e-4, 0.001, 0.01, 0.1] : [1e-6, 1e-4, 0.01];
  const ticks = [...tails, 0.5, ...tails.map((q) => 1 - q).reverse()];
  const within = ticks.filter((q) => q >= low && q <= high);
  return { ...axisOf([low, high], within, percentileLabel, logit), remark: "tails stretched" };
}

/** An axis of quantiles from 0, on which 90%, 99% and each further nine are equally far apart. */
export function ninesAxis(nines: number): Axis {
  const tail = Array.from({ length: nines }, (_, index) => Number(`0.${"9".repeat(index + 1)}`));
  const place = (q: number): number => -Math.log10(1 - q);
  const ticks = nines < 5 ? [0, 0.5, ...tail] : [0, ...tail];
  return { ...axisOf([0, tail.at(-1)!], ticks, percentileLabel, place), remark: "nines" };
}

/** An axis on which the bins between some ascending edges are all equally wide. */
export function binAxis(edges: number[], log: boolean, tickCount: number): Axis {
  const ends = [edges[0], edges.at(-1)!];
  const scale = scaleLinear()
    .domain(edges)
    .range([...edges.keys()]);
  const whole = edges.every(Number.isInteger);
  const sizes = edges.map(Math.abs).filter((size) => size > 0);
  const [first, last] = extent(sizes).map((size) => Math.floor(Math.log10(size)));
  const ladder = (leads: number[]): number[] =>
    Array.from({ length: last - first + 1 }, (_, power) =>
      leads.flatMap((lead) => [1, -1].map((sign) => Number(`${sign * lead}e${first + power}`))),
    ).flat();
  const wanted = log
    ? [0, ...ladder([1]), ...(last - first <= tickCount / 2 ? ladder([2, 5]) : [])]
    : scaleLinear().domain(ends).ticks(tickCount);
  const leastGap = log ? edges.length / tickCount / 2 : 0;
  const ticks: number[] = [];
  for (const tick of wanted) {
    const fits = tick >= ends[0] && tick <= ends[1] && (!whole || Number.isInteger(tick));
    if (fits && ticks.every((other) => Math.abs(scale(other) - scale(tick)) >= leastGap))
      ticks.push(tick);
  }
  const size = Math.max(...sizes);
  const compact = size >= (log ? 1e4 : 1e5) && ends[1] - ends[0] >= size / 20;
  const format = (tick: number): string => tickLabel(tick, compact);
  const axis = axisOf(
    ends,
    ticks.sort((a, b) => a - b),
    format,
    scale,
  );
  return { ...axis, remark: log ? "log scale" : undefined };
}

/** An axis whose values are indexes into some labels. Every `step`-th has a tick. */
export function labelAxis(labels: string[], step: number = 1): Axis {
  return {
    domain: [-0.5, Math.max(1, labels.length) - 0.5],
    ticks: [...labels.keys()].filter((index) => index % step === step >> 1),
    label: (tick) => labels[tick] ?? "",
    place: (index) => index,
  };
}

const day = 86_400_000;

/** An axis of milliseconds since 1970, read in a zone. Its first tick and each new year or day say which. */
export function timeAxis(times: number[], tickCount = 6, zone = defaultZone): Axis {
  const distinct = [...new Set(times.filter(Number.isFinite))].sort((a, b) => a - b);
  const [low, high] = [distinct[0] ?? 0, distinct.at(-1) ?? 0];
  const ends = low === high ? [low - day, high + day] : [low, high];
  const count = Math.max(1, Math.min(tickCount, distinct.length - 1));
  const readingAt = (time: number): number => time + offsetAt(zone, time);
  const round = scaleUtc()
    .domain(ends.map(readingAt))
    .ticks(count)
    .map((reading) => Number(reading) - offsetOfReading(zone, Number(reading)))
    .filter((time, index, all) => time >= low && time <= high && !all.includes(time, index + 1));
  const places = low === high ? [low] : round.length < 2 ? ends : round;
  const ticks = places.map(readingAt);
  const everyTickEnds = (text: string): boolean =>
    ticks.every((tick) => new Date(tick).toISOString().endsWith(text));

  const label = (tick: number): string => {
    const iso = new Date(tick).toISOString();
    const [, date, month, year, clock] = new Date(tick).toUTCString().split(" ");
    const before = ticks[ticks.indexOf(tick) - 1];
    const isNew = (end: number): boolean =>
      before === undefined || new Date(before).toISOString().slice(0, end) !== iso.slice(0, end);
    if (ticks.length > 1 && everyTickEnds("-01-01T00:00:00.000Z")) return year;
    const named = ticks.length > 1 && everyTickEnds("-01T00:00:00.000Z") ? "" : `${Number(date)} `;
    if (everyTickEnds("T00:00:00.000Z")) return `${named}${month}${isNew(-20) ? ` ${year}` : ""}`;
    let time = iso.slice(-13, -1);
    if (everyTickEnds(".000Z")) time = everyTickEnds(":00.000Z") ? clock.slice(0, 5) : clock;
    return isNew(-14) ? `${Number(date)} ${month} ${time}` : time;
  };
  return axisOf(ends, places, (place) => label(readingAt(place)));
}

/** An axis's title, with its unit and what is unusual about its scale. */
export function axisTitleText(title: string, axis: Axis, unit?: string): string {
  const remarks = [unit, axis.remark].filter(Boolean).join(", ");
  return remarks ? `${title} (${remarks})` : title;
}

/** Where a place on an axis is, between two pixels. */
export function toPixel(
  { domain: [low, high] }: Axis,
  place: number,
  from: number,
  to: number,
): number {
  return Math.round((from + ((place - low) / (high - low)) * (to - from)) * 10) / 10;
}
