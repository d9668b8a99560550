import type { ReactNode } from "react";
import { toFailure } from "../../engine/failure.ts";
import type { GroupByOutput } from "../../notebook/cells/group-by.ts";
import { type CloserLook, lookCloser } from "../../notebook/group-by/closer-look.ts";
import { groupName, groupScope } from "../../results/group-name.ts";
import { centroidsFigure, weightsFigure } from "../../results/inspector/centroid-figures.ts";
import { distributionFigure } from "../../results/inspector/distribution-figure.ts";
import { factsOf } from "../../results/inspector/facts.ts";
import { partsFigure, readParts } from "../../results/inspector/parts-figure.ts";
import {
  firstChoices,
  partsPerPage,
  type ProbedView,
  suitsLogScale,
  zooms,
} from "../../results/inspector/view.ts";
import { readSketch, sketchKindOf } from "../../sketch/kinds.ts";
import { quantileGrid } from "../../sketch/quantile-grid.ts";
import { formatNumber, percentileLabel } from "../../values/format/number.ts";
import type { Value } from "../../values/rows.ts";
import { FigureScope } from "../charts/figure-scope.tsx";
import type { CellContext } from "./cell-context.ts";
import { Warning } from "./remarks.tsx";
import { reportWidth, StaticFigure } from "./static-figure.tsx";

const halfWidth = (reportWidth - 24) / 2;

/** The digest of a Group by cell's picked group, as the inspector's controls have it. */
export async function staticInspector(
  { table, roles, query, partitions }: NonNullable<GroupByOutput>,
  row: Record<string, Value>,
  { engine, options, onScreen: { inspector: choices = firstChoices } }: CellContext,
): Promise<ReactNode> {
  const keys = table.columns.filter(({ name }) => roles.keys.includes(name));
  const name =
    groupName(
      keys,
      keys.map((key) => row[key.name]),
    ) || "All rows";
  const column = table.columns.find((it) => it.name === roles.sketch)!;
  const bytes = row[column.name];
  if (!(bytes instanceof Uint8Array))
    return <p className="note">{name} has no values, so it has no digest.</p>;

  const sketch = readSketch(bytes);
  const kind = sketchKindOf(sketch)!;
  const { zoom, log = suitsLogScale(sketch), probe, page } = choices;
  const view = {
    kind,
    sketch,
    zoom: zooms[zoom],
    log,
    probe,
    valueLabel: column.quantity ?? roles.measure,
    unit: column.unit,
  };
  let [look, failure]: [CloserLook?, string?] = [];
  try {
    look = await lookCloser(engine, { query, result: table, row }, quantileGrid, {
      ...options,
      partitions,
    });
  } catch (error) {
    failure = toFailure(error).message;
  }
  const truth = !sketch.isExact && look?.exact?.find(({ q }) => q === probe);
  return (
    <section className="inspector stack" aria-label={name}>
      <h3>
        The {kind.noun} of {name}
      </h3>
      <dl className="wrapping-row">
        {Object.entries(factsOf(kind, sketch, bytes)).map(([label, value]) => (
          <div key={label}>
            <dt className="caption">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      {sketch.count > 0 && (
        <FigureScope text={groupScope(table, roles.keys, row)}>
          <p>
            {percentileLabel(probe)} is <strong>{formatNumber(sketch.quantile(probe), 6)}</strong>{" "}
            {sketch.isExact ? "exactly" : "estimated"}
            {truth && `, ${formatNumber(truth.value, 6)} exact`}. Zoom: {zoom}.
          </p>
          <StaticFigure figure={distributionFigure(view, reportWidth, look?.exact)} />
          <div className="pair">
            <StaticFigure figure={centroidsFigure(view, halfWidth)} />
            <StaticFigure figure={weightsFigure(view, halfWidth)} />
          </div>
          {look && look.parts.length > 0 && <Parts {...{ view, look, page }} />}
        </FigureScope>
      )}
      {failure && <Warning>The digests behind this one could not be found. {failure}</Warning>}
    </section>
  );
}

function Parts({
  view,
  look,
  page,
}: {
  view: ProbedView;
  look: CloserLook;
  page: number;
}): ReactNode {
  const { parts, partsLabel } = look;
  const start = partsPerPage * Math.min(page, Math.ceil(parts.length / partsPerPage) - 1);
  const rows = readParts(view.kind, parts.slice(start, start + partsPerPage));
  const which = `Only ${start + 1} to ${start + rows.length} of ${parts.length} are shown.`;
  return (
    <FigureScope text={parts.length > partsPerPage ? which : ""}>
      <StaticFigure figure={partsFigure(view, reportWidth, rows, partsLabel)} />
    </FigureScope>
  );
}
