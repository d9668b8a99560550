import { type ReactNode, useMemo, useState } from "react";
import type { ExactPoint } from "../../sketch/quantile-grid.ts";
import { TDigest } from "../../sketch/tdigest/tdigest.ts";
import { Field, FieldGroup, Fields } from "../controls/field.tsx";
import { Notice } from "../controls/notice.tsx";
import { Select } from "../controls/select.tsx";
import { Switch } from "../controls/switch.tsx";
import { CdfChart } from "./cdf-chart.tsx";
import { CentroidsByValue, WeightByQuantile } from "./centroid-charts.tsx";
import { DigestFacts } from "./digest-facts.tsx";
import styles from "./digest-inspector.module.css";
import type { DigestPart } from "./digests-in.ts";
import { type InspectorView, suitsLogScale, zooms } from "./inspector-view.ts";
import { PartsChart } from "./parts-chart.tsx";
import { QuantileProbe } from "./quantile-probe.tsx";

export interface DigestInspectorProps {
  bytes: Uint8Array;
  /** Names the region and the saved bytes. Whoever opens the inspector shows it as a heading. */
  title: string;
  valueLabel?: string;
  /** The digests that were merged into this one. */
  parts?: DigestPart[];
  /** What the parts are, in the plural. */
  partsLabel?: string;
  /** The rows' exact percentiles at `quantileGrid`. */
  exact?: ExactPoint[];
}

function read(bytes: Uint8Array): TDigest | Error {
  try {
    return TDigest.fromBytes(bytes);
  } catch (error) {
    return error instanceof Error ? error : new Error(String(error));
  }
}

/** Everything about one digest: its facts, centroids, distribution and parts. */
export function DigestInspector(props: DigestInspectorProps): ReactNode {
  const { bytes, title, valueLabel = "Value", parts = [], partsLabel = "Parts", exact } = props;
  const digest = useMemo(() => read(bytes), [bytes]);
  const [zoom, setZoom] = useState<keyof typeof zooms>("All values");
  const [chosenLog, setLog] = useState<boolean>();
  const [probe, setProbe] = useState(0.5);
  if (digest instanceof Error) return <Notice tone="error">{digest.message}</Notice>;

  const log = chosenLog ?? suitsLogScale(digest);
  const view: InspectorView = { digest, zoom: zooms[zoom], log, probe, valueLabel };
  return (
    <section className={styles.inspector} aria-label={title}>
      <DigestFacts title={title} bytes={bytes} digest={digest} />
      {digest.count === 0 ? (
        <Notice tone="info">This digest is empty: it saw no values, or only NULL and NaN.</Notice>
      ) : (
        <>
          <Fields>
            <Field label="Zoom">
              <Select
                value={zoom}
                options={Object.keys(zooms) as (keyof typeof zooms)[]}
                onChange={setZoom}
              />
            </Field>
            <FieldGroup label="Values">
              <Switch label="Log scale" checked={log} onChange={setLog} />
            </FieldGroup>
            <QuantileProbe digest={digest} exact={exact} q={probe} onChange={setProbe} />
          </Fields>
          <CdfChart view={view} exact={exact} />
          <div className={styles.pair}>
            <CentroidsByValue view={view} />
            <WeightByQuantile view={view} />
          </div>
          {parts.length > 0 && <PartsChart view={view} parts={parts} partsLabel={partsLabel} />}
        </>
      )}
    </section>
  );
}
