import { memo, type ReactNode, useMemo, useState } from "react";
import { centroidsFigure, weightsFigure } from "../../results/inspector/centroid-figures.ts";
import { distributionFigure } from "../../results/inspector/distribution-figure.ts";
import type { SketchPart } from "../../results/inspector/sketch-list.ts";
import {
  firstChoices,
  type InspectorChoices,
  type InspectorView,
  suitsLogScale,
  zooms,
} from "../../results/inspector/view.ts";
import { readSketch, sketchKindOf } from "../../sketch/kinds.ts";
import type { ExactPoint } from "../../sketch/quantile-grid.ts";
import type { Sketch } from "../../sketch/sketch.ts";
import { useOnScreen } from "../cells/on-screen.ts";
import { FigureView } from "../charts/figure-view.tsx";
import { FieldGroup, Fields } from "../controls/field.tsx";
import { Notice } from "../controls/notice.tsx";
import { SelectField } from "../controls/select.tsx";
import { Switch } from "../controls/switch.tsx";
import { PartsView } from "./parts-view.tsx";
import { QuantileProbe } from "./quantile-probe.tsx";
import { SketchFacts } from "./sketch-facts.tsx";
import styles from "./sketch-inspector.module.css";

export interface SketchInspectorProps {
  bytes: Uint8Array;
  /** Names the region and the saved bytes. Whoever opens the inspector shows it as a heading. */
  title: string;
  valueLabel?: string;
  unit?: string;
  /** The sketches that were merged into this one. */
  parts?: SketchPart[];
  /** What the parts are, in the plural. */
  partsLabel?: string;
  /** The rows' exact percentiles at `quantileGrid`. */
  exact?: ExactPoint[];
  /** It is a part of its cell, and not in a dialog, so a report shows it too. */
  isInCell?: boolean;
}

const zoomNames = Object.keys(zooms) as (keyof typeof zooms)[];

function read(bytes: Uint8Array): Sketch | Error {
  try {
    return readSketch(bytes);
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

/** These can be long to make, and do not change as the probe moves. */
const CentroidFigures = memo(function CentroidFigures(view: InspectorView): ReactNode {
  return (
    <div className={styles.pair}>
      <FigureView figure={(width) => centroidsFigure(view, width)} />
      <FigureView figure={(width) => weightsFigure(view, width)} />
    </div>
  );
});

/** Everything about one sketch: its facts, centroids, distribution and parts. */
export function SketchInspector(props: SketchInspectorProps): ReactNode {
  const { bytes, title, valueLabel = "Value", parts = [], partsLabel = "Parts", exact } = props;
  const sketch = useMemo(() => read(bytes), [bytes]);
  const [choices, setChoices] = useState(firstChoices);
  const { zoom, probe, page } = choices;
  const choose = (change: Partial<InspectorChoices>): void => setChoices({ ...choices, ...change });
  useOnScreen("inspector", props.isInCell ? choices : undefined);
  if (sketch instanceof Error) return <Notice tone="error">{sketch.message}</Notice>;

  const kind = sketchKindOf(sketch)!;
  const log = choices.log ?? suitsLogScale(sketch);
  const view: InspectorView = {
    kind,
    sketch,
    zoom: zooms[zoom],
    log,
    valueLabel,
    unit: props.unit,
  };
  const probed = { ...view, probe };
  return (
    <section className={styles.inspector} aria-label={title}>
      <SketchFacts title={title} bytes={bytes} kind={kind} sketch={sketch} />
      {sketch.count === 0 ? (
        <Notice tone="info">
          This {kind.noun} is empty: it saw no values, or only NULL and NaN.
        </Notice>
      ) : (
        <>
          <Fields>
            <SelectField
              label="Zoom"
              value={zoom}
              options={zoomNames}
              onChange={(zoom) => choose({ zoom })}
            />
            <FieldGroup label="Values">
              <Switch label="Log scale" checked={log} onChange={(log) => choose({ log })} />
            </FieldGroup>
            <QuantileProbe
              sketch={sketch}
              exact={exact}
              q={probe}
              onChange={(probe) => choose({ probe })}
            />
          </Fields>
          <FigureView figure={(width) => distributionFigure(probed, width, exact)} />
          <CentroidFigures {...view} />
          {parts.length > 0 && (
            <PartsView
              view={probed}
              {...{ parts, partsLabel, page }}
              onPage={(page) => choose({ page })}
            />
          )}
        </>
      )}
    </section>
  );
}
