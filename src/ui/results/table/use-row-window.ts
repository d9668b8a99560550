import { useVirtualizer } from "@tanstack/react-virtual";
import { useEffect, useEffectEvent, useRef, useState, type RefObject } from "react";
import { flushSync } from "react-dom";

export const rowHeight = 26;
export const visibleRows = 11;

/** Browsers cap an element's height, so a long table scrolls through no more slots than this. */
const maxSlots = 100_000;
/** A scroll this long, in slots, comes from the scroll bar and not from a wheel or a key. */
const leap = 150;
/** Slots this near either end always show the rows at that end. */
const edge = 1000;

/** How many rows ahead of its slot a row is, when the scroll bar stands in proportion. */
export function shiftAt(slot: number, count: number): number {
  const share = (slot - edge) / (maxSlots - 2 * edge);
  return Math.round(Math.min(1, Math.max(0, share)) * Math.max(0, count - maxSlots));
}

/** The slot at which the scroll bar stands in proportion to a row. */
export function slotOf(position: number, count: number): number {
  const share = (position - edge) / (count - 2 * edge);
  const shift = Math.min(1, Math.max(0, share)) * (count - maxSlots);
  return count > maxSlots ? position - Math.round(shift) : position;
}

interface RowWindow {
  height: number;
  /** The rows to draw, and how far down each is. */
  rows: { position: number; top: number }[];
  /** Scrolls as little as it takes to show a row. */
  reveal(position: number): void;
}

/**
 * The rows in view, of any number. The scroll bar leaps through all of them in proportion, while
 * the wheel and the keys move row by row; when they rest, the bar is put back in proportion.
 */
export function useRowWindow(scroller: RefObject<HTMLElement | null>, count: number): RowWindow {
  const slots = Math.min(count, maxSlots);
  const [lastShift, setShift] = useState(0);
  const shift = Math.min(lastShift, count - slots);
  const lastTop = useRef(0);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing memoises its results
  const virtualizer = useVirtualizer({
    count: slots,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    initialRect: { width: 0, height: visibleRows * rowHeight },
    overscan: 10,
  });

  /** Brings a row, or a fraction of one, to the top. */
  const show = (position: number): void => {
    const nextShift = Math.floor(position) - slotOf(Math.floor(position), count);
    scroller.current!.scrollTop = (position - nextShift) * rowHeight;
    lastTop.current = scroller.current!.scrollTop;
    setShift(nextShift);
  };

  const onScroll = useEffectEvent((top: number) => {
    if (Math.abs(top - lastTop.current) > leap * rowHeight)
      setShift(shiftAt(top / rowHeight, count));
    lastTop.current = top;
  });
  const onRest = useEffectEvent((top: number) => show(top / rowHeight + shift));

  // The virtualiser renders in the middle of a scroll event. Listeners replaced then would miss it.
  useEffect(() => {
    const element = scroller.current!;
    if (count <= maxSlots) return;
    const listening = new AbortController();
    const { signal } = listening;
    // Without `flushSync`, the scroll could come to rest before its shift is known.
    element.addEventListener("scroll", () => flushSync(() => onScroll(element.scrollTop)), {
      signal,
    });
    element.addEventListener("scrollend", () => onRest(element.scrollTop), { signal });
    return () => listening.abort();
  }, [scroller, count]);

  return {
    height: slots * rowHeight,
    rows: virtualizer
      .getVirtualItems()
      .map(({ index, start }) => ({ position: index + shift, top: start })),
    reveal(position) {
      const top = scroller.current!.scrollTop / rowHeight + shift;
      if (position < top) show(position);
      else if (position + 1 > top + visibleRows) show(position + 1 - visibleRows);
    },
  };
}
