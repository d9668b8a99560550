import type { Sketch, SketchFile, SketchKind } from "../../sketch/sketch.ts";
import { formatNumber } from "../../values/format/number.ts";
import { capitalized, pluralOf } from "./words.ts";

/** What the inspector lists above its figures, by label. */
export function factsOf(
  kind: SketchKind,
  sketch: Sketch,
  bytes: Uint8Array,
): Record<string, string> {
  const valueAt = (q: number): string => formatNumber(sketch.quantile(q), 6);
  return {
    Count: formatNumber(sketch.count),
    ...(sketch.count > 0 && { Min: valueAt(0), Max: valueAt(1) }),
    [capitalized(pluralOf(kind.inside.noun))]: formatNumber(kind.inside.centroids(sketch).length),
    [capitalized(kind.size.name)]: formatNumber(kind.size.of(sketch)),
    Bytes: formatNumber(bytes.length),
    ...kind.inside.facts?.(bytes),
    Answers: sketch.isExact ? "exact" : "estimates",
  };
}

export function filesOf(kind: SketchKind, sketch: Sketch): SketchFile[] {
  const own = {
    label: `In the ${kind.label} format`,
    extension: kind.name,
    bytes: () => sketch.toBytes(),
  };
  return kind.inside.files?.(sketch) ?? [own];
}
