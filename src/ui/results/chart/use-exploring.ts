/** What is selected in a result's chart, and how far it is zoomed in. */
import { useMemo, useState } from "react";
import type { TimeRange } from "../../../results/chart/chart-kind.ts";
import type { LoadedChart } from "../../../results/chart/plan.ts";
import { placesOfRange, storedPlace } from "../../../results/chart/time-places.ts";
import type { Stop } from "../../../results/figure/figure.ts";
import { type Selection, selectionOf } from "../../../results/figure/selection.ts";
import { isTemporal } from "../../../values/columns.ts";
import type { Exploring } from "../../charts/use-gestures.ts";
import type { Picking } from "../use-picked-group.ts";

export interface Exploration extends Exploring {
  /** The times that are zoomed in on. */
  zoomed?: Selection;
  showsRows: boolean;
  setShowsRows(showsRows: boolean): void;
  zoomIn(range: Selection): void;
  /** Absent where the selection is the picked group, which has a button of its own. */
  onClear?: () => void;
}

export function useExploring(
  chart: LoadedChart,
  zoom: TimeRange | undefined,
  onZoom: (zoom: TimeRange | undefined) => void,
  groupPicking?: Picking,
): Exploration {
  const [own, setOwn] = useState<{ chart: LoadedChart; selection: Selection }>();
  const [showsRows, setShowsRows] = useState(false);
  const [earlierZooms, setEarlierZooms] = useState<TimeRange[]>([]);
  const { keys, rows } = chart.data;
  const picking = chart.plan.kind.drawsDistribution ? undefined : groupPicking;
  const time = keys.find(isTemporal);
  const [from, to] = zoom && time ? placesOfRange(zoom, time) : [];

  const pickedId = rows.find(({ id }) => id === picking?.id)?.id;
  const picked = useMemo(() => (pickedId === undefined ? undefined : { id: pickedId }), [pickedId]);
  const selected = own?.chart === chart ? own.selection : undefined;
  const select = (selection: Selection | undefined, opens: boolean): void => {
    setOwn(selection && { chart, selection });
    setShowsRows(opens);
  };
  const pick = (stop: Stop, opens: boolean): void => {
    picking?.onPick(stop.id!);
    select(picking ? undefined : selectionOf(stop), opens);
  };

  const zoomIn = (range: Selection): void => {
    setEarlierZooms(zoom ? [...earlierZooms, zoom] : []);
    select(undefined, false);
    onZoom({ from: storedPlace(range.from!, time!), to: storedPlace(range.to!, time!) });
  };
  const zoomOut = (): void => {
    // An undo may have gone back past some of them.
    const wider = earlierZooms.filter((range) => {
      const [start, end] = placesOfRange(range, time!);
      return start <= from! && end >= to! && end - start > to! - from!;
    });
    setEarlierZooms(wider.slice(0, -1));
    select(undefined, false);
    onZoom(wider.at(-1));
  };
  return {
    selection: selected ?? picked,
    picks: picking !== undefined,
    onPick: (stop) => pick(stop, !picking || (showsRows && picked !== undefined)),
    onOpen: (stop) => pick(stop, true),
    onBrush: (range) => (range.low === undefined ? zoomIn(range) : select(range, false)),
    ...(from !== undefined && { zoomed: { from, to }, onZoomOut: zoomOut }),
    ...(selected && { onClear: () => select(undefined, false) }),
    ...{ showsRows, setShowsRows, zoomIn },
  };
}
