import { expect, test } from "vitest";
import { centroidsFigure, weightsFigure } from "../../../src/results/inspector/centroid-figures.ts";
import { distributionFigure } from "../../../src/results/inspector/distribution-figure.ts";
import { factsOf, filesOf } from "../../../src/results/inspector/facts.ts";
import { partsFigure } from "../../../src/results/inspector/parts-figure.ts";
import { zooms } from "../../../src/results/inspector/view.ts";
import { defaultSketchKind, sketchKinds } from "../../../src/sketch/kinds.ts";

function viewOf(kind, values, zoom = zooms["All values"]) {
  const sketch = kind.create().addAll(values);
  return { kind, sketch, zoom, log: false, probe: 0.5, valueLabel: "ms" };
}

const squares = Array.from({ length: 5000 }, (_, i) => i * i);

test.each(sketchKinds)("the figures of a $label are plain data at every zoom", (kind) => {
  for (const zoom of Object.values(zooms)) {
    const view = viewOf(kind, squares, zoom);
    const figures = [
      distributionFigure(view, 600, [{ q: 0.5, value: 2500 ** 2 }]),
      centroidsFigure(view, 600),
      weightsFigure(view, 600),
      partsFigure(view, 600, [{ label: "Only", sketch: view.sketch }], "Parts"),
    ];
    expect(JSON.parse(JSON.stringify(figures))).toEqual(figures);
  }
});

test("the words come from the sketch's kind", () => {
  const { centroids } = defaultSketchKind.inside;
  const size = { ...defaultSketchKind.size, name: "width" };
  const kind = {
    ...defaultSketchKind,
    name: "tally",
    noun: "tally",
    size,
    inside: { noun: "bucket", centroids },
  };
  const view = viewOf(kind, [10, 20]);
  const facts = factsOf(kind, view.sketch, view.sketch.toBytes());
  expect(Object.keys(facts)).toEqual([
    "Count",
    "Min",
    "Max",
    "Buckets",
    "Width",
    "Bytes",
    "Answers",
  ]);
  expect(filesOf(kind, view.sketch).map(({ extension }) => extension)).toEqual(["tally"]);
  expect(distributionFigure(view, 600).legend[0].label).toBe("Tally");
  expect(centroidsFigure(view, 600).title).toBe("Buckets by value");
  expect(weightsFigure(view, 600).legend.map(({ label }) => label)).not.toContain("Size limit");
});
