import { type ReactNode, useMemo, useState } from "react";
import { partsFigure, readParts } from "../../results/inspector/parts-figure.ts";
import type { SketchPart } from "../../results/inspector/sketch-list.ts";
import type { ProbedView } from "../../results/inspector/view.ts";
import { FigureView } from "../charts/figure-view.tsx";
import { Select } from "../controls/select.tsx";

interface PartsViewProps {
  view: ProbedView;
  parts: SketchPart[];
  /** What the parts are, in the plural: "Partitions". */
  partsLabel: string;
}

const pageSize = 32;

/** The sketches that were merged, a page at a time. */
export function PartsView({ view, parts, partsLabel }: PartsViewProps): ReactNode {
  const [chosenPage, setPage] = useState(0);
  const pages = Array.from({ length: Math.ceil(parts.length / pageSize) }, (_, index) => ({
    value: index,
    label: `${index * pageSize + 1} to ${Math.min(parts.length, (index + 1) * pageSize)} of ${parts.length}`,
  }));
  const page = Math.min(chosenPage, pages.length - 1);
  const rows = useMemo(
    () => readParts(view.kind, parts.slice(page * pageSize, (page + 1) * pageSize)),
    [view.kind, parts, page],
  );
  return (
    <FigureView figure={(width) => partsFigure(view, width, rows, partsLabel)}>
      {pages.length > 1 && (
        <Select
          aria-label={`${partsLabel} shown`}
          value={page}
          options={pages}
          onChange={setPage}
        />
      )}
    </FigureView>
  );
}
