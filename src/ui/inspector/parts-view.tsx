import { type ReactNode, useMemo } from "react";
import { partsFigure, readParts } from "../../results/inspector/parts-figure.ts";
import type { SketchPart } from "../../results/inspector/sketch-list.ts";
import { partsPerPage, type ProbedView } from "../../results/inspector/view.ts";
import { FigureView } from "../charts/figure-view.tsx";
import { Select } from "../controls/select.tsx";

interface PartsViewProps {
  view: ProbedView;
  parts: SketchPart[];
  /** What the parts are, in the plural: "Partitions". */
  partsLabel: string;
  page: number;
  onPage: (page: number) => void;
}

/** The sketches that were merged, a page at a time. */
export function PartsView({
  view,
  parts,
  partsLabel,
  page: chosenPage,
  onPage,
}: PartsViewProps): ReactNode {
  const pages = Array.from({ length: Math.ceil(parts.length / partsPerPage) }, (_, index) => ({
    value: index,
    label: `${index * partsPerPage + 1} to ${Math.min(parts.length, (index + 1) * partsPerPage)} of ${parts.length}`,
  }));
  const page = Math.min(chosenPage, pages.length - 1);
  const rows = useMemo(
    () => readParts(view.kind, parts.slice(page * partsPerPage, (page + 1) * partsPerPage)),
    [view.kind, parts, page],
  );
  return (
    <FigureView figure={(width) => partsFigure(view, width, rows, partsLabel)}>
      {pages.length > 1 && (
        <Select aria-label={`${partsLabel} shown`} value={page} options={pages} onChange={onPage} />
      )}
    </FigureView>
  );
}
