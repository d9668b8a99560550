/** What the pointer and the keys do in a figure that can be explored. */
import { type DOMAttributes, type KeyboardEvent, type MouseEvent, useRef, useState } from "react";
import type { Box, Figure, Point, Stop } from "../../results/figure/figure.ts";
import { brushBox, type Selection, selectionBetween } from "../../results/figure/selection.ts";
import { areaOf, stopAfter, stopNear } from "../../results/figure/stops.ts";

export interface Exploring {
  selection?: Selection;
  /** The arrow keys select as they move, and not only with Enter. */
  picks: boolean;
  /** A click, or an arrow key if `picks`. */
  onPick(stop: Stop): void;
  /** Enter, or a double click. */
  onOpen(stop: Stop): void;
  onBrush(selection: Selection): void;
  onZoomOut?: () => void;
}

export interface Gestures {
  handlers: DOMAttributes<HTMLElement>;
  /** The stop under the pointer, in a figure where its x alone does not tell. */
  pointed?: Stop;
  /** The stop that the keys are on. */
  cursor?: Stop;
  brush?: Box;
}

/** A shorter move, in pixels, is part of a click. */
const shortestDrag = 5;

export function isPointedAtInBothDirections({ stopsBy, panels, stops }: Figure): boolean {
  return stopsBy === "distance" || panels !== undefined || stops.some(({ box }) => box);
}

function pointOf({ clientX, clientY, currentTarget }: MouseEvent): Point {
  const { left, top, width } = currentTarget.getBoundingClientRect();
  // A cell that is being presented is enlarged.
  const scale = width / currentTarget.clientWidth;
  return [(clientX - left) / scale, (clientY - top) / scale];
}

export function useGestures(figure: Figure, exploring?: Exploring): Gestures {
  const { stops } = figure;
  const [pointedAt, setPointedAt] = useState(-1);
  const [cursorAt, setCursorAt] = useState(-1);
  const [brush, setBrush] = useState<{ start: Point; end: Point }>();
  const press = useRef<{ start: Point; isDrag: boolean }>(undefined);
  const cursor: Stop | undefined = stops[cursorAt];

  const endBrush = (): void => {
    const selection = brush && selectionBetween(figure, brush.start, brush.end);
    setBrush(undefined);
    setCursorAt(-1);
    if (selection) exploring?.onBrush(selection);
  };
  const atPointer = (act?: (stop: Stop) => void) => (event: MouseEvent) => {
    const stop = !press.current?.isDrag && stopNear(figure, pointOf(event));
    press.current = undefined;
    if (stop) act?.(stop);
  };

  /** Whether the key meant something. */
  const actOnKey = ({ key, shiftKey }: KeyboardEvent, actions: Exploring): boolean => {
    const selected = stops.find(({ id }) => id !== undefined && id === actions.selection?.id);
    const from = cursor ?? selected;
    if (key === "Enter" && brush) endBrush();
    else if (key === "Enter" && from && !shiftKey) actions.onOpen(from);
    else if (key === "Escape" && brush) setBrush(undefined);
    else if (key === "-" && actions.onZoomOut) actions.onZoomOut();
    else {
      const to = stopAfter(figure, from, key);
      if (!to) return false;
      const isLevel = !/Up|Down/.test(key);
      const extending = shiftKey && figure.brush && (isLevel || figure.brush === "xy");
      const place = ({ x, y, series }: Stop): Point => [x, y ?? areaOf(figure, series).y];
      const start = brush?.start ?? place(from ?? to);
      const end: Point = [to.x, isLevel ? (brush?.end ?? start)[1] : place(to)[1]];
      setBrush(extending ? { start, end } : undefined);
      setCursorAt(actions.picks && !extending ? -1 : stops.indexOf(to));
      if (actions.picks && !extending) actions.onPick(to);
    }
    return true;
  };

  const handlers: Gestures["handlers"] = {
    onPointerDown(event) {
      if (event.button === 0) press.current = { start: pointOf(event), isDrag: false };
      setCursorAt(-1);
      setBrush(undefined);
    },
    onPointerMove(event) {
      const [end, pressed] = [pointOf(event), press.current];
      if (isPointedAtInBothDirections(figure)) setPointedAt(stops.indexOf(stopNear(figure, end)!));
      if (!brush) setCursorAt(-1);
      if (!pressed || event.buttons !== 1 || !exploring || !figure.brush) return;
      const { start } = pressed;
      if (!pressed.isDrag && Math.hypot(end[0] - start[0], end[1] - start[1]) < shortestDrag)
        return;
      pressed.isDrag = true;
      event.currentTarget.setPointerCapture(event.pointerId);
      setBrush({ start, end });
    },
    onPointerUp: () => press.current?.isDrag && endBrush(),
    onPointerCancel: () => setBrush(undefined),
    onPointerLeave: () => setPointedAt(-1),
    onClick: atPointer(exploring?.onPick),
    onDoubleClick: atPointer(exploring?.onOpen),
    onFocus() {
      if (exploring && !exploring.picks && !press.current && !cursor)
        setCursorAt(stops.indexOf(stopAfter(figure, undefined, "Home")!));
    },
    onBlur() {
      press.current = undefined;
      setCursorAt(-1);
      setBrush(undefined);
    },
    onKeyDown(event) {
      if (!exploring || event.altKey || event.ctrlKey || event.metaKey) return;
      if (!actOnKey(event, exploring)) return;
      event.preventDefault();
      event.stopPropagation();
    },
  };
  return {
    handlers,
    pointed: stops[pointedAt],
    cursor,
    brush: brush && brushBox(figure, brush.start, brush.end),
  };
}
