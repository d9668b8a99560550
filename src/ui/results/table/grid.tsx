import { useVirtualizer } from "@tanstack/react-virtual";
import {
  useCallback,
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import type { ColumnLook } from "../../../results/column-looks.ts";
import { formatNumber } from "../../../values/format/number.ts";
import type { Picking } from "../use-picked-group.ts";
import styles from "./grid.module.css";
import { FilterCell, NameCell } from "./grid-header.tsx";
import { moveCursor, type Cursor } from "./grid-keys.ts";
import { cellId, GridRow } from "./grid-row.tsx";
import type { PageCache, Pages } from "./page-cache.ts";
import type { ResultHeader } from "./table-model.ts";
import { rowHeight, useRowWindow, visibleRows } from "./use-row-window.ts";

interface GridProps {
  title: string;
  headers: ResultHeader[];
  looks: ColumnLook[];
  cache: PageCache;
  pages: Pages;
  /** Changes when the rows are sorted or filtered anew, and the view starts from the top. */
  arrangement: unknown;
  busy: boolean;
  showFilters: boolean;
  cursor?: Cursor;
  onCursor: (cursor: Cursor) => void;
  /** Enter on a cell, or a click on a digest. */
  onOpen: (cursor: Cursor) => void;
  picking?: Picking;
}

/** The rows and columns in view, as one stop of the Tab key with a cursor that arrow keys move. */
export function Grid(props: GridProps): ReactNode {
  const { title, headers, looks, cache, pages, arrangement, busy, showFilters } = props;
  const { cursor, onCursor, onOpen, picking } = props;
  const { source } = cache;
  const gridId = useId();
  const scroller = useRef<HTMLTableElement>(null);
  const { height, rows, reveal } = useRowWindow(scroller, source.count);
  const gutter = 16 + 7 * formatNumber(source.table.rowCount).length;

  // eslint-disable-next-line react-hooks/incompatible-library -- only plain numbers are memoised
  const across = useVirtualizer({
    horizontal: true,
    count: headers.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => headers[index].getSize(),
    paddingStart: gutter,
    scrollPaddingStart: gutter,
    initialRect: { width: 1000, height: 0 },
    overscan: 12,
  });
  const widths = headers.map((header) => header.getSize()).join();
  useLayoutEffect(() => across.measure(), [across, widths]);
  const inView = across.getVirtualItems();
  const [from, to] = [inView[0]?.index ?? 0, (inView.at(-1)?.index ?? 0) + 1];
  const columns = useMemo(() => {
    const sizes = widths.split(",").map(Number);
    return looks.map((look, index) => ({ index, look, width: sizes[index] })).slice(from, to);
  }, [looks, widths, from, to]);

  const [first, last] = [rows[0]?.position ?? 0, rows.at(-1)?.position ?? 0];
  useEffect(() => void cache.want(first, last), [cache, first, last]);

  const revealRow = useEffectEvent(reveal);
  useEffect(() => revealRow(0), [arrangement]);

  // A group that is picked in the chart is brought into view here.
  const pickedId = picking?.id;
  const followPick = useEffectEvent(async (id: number) => {
    const shown = rows.find(({ position }) => pages.rowAt(position)?.id === id);
    return shown?.position ?? (await source.positionOf(id).catch(() => undefined));
  });
  useEffect(() => {
    let current = true;
    if (pickedId === undefined) return;
    void followPick(pickedId).then((at) => current && at !== undefined && revealRow(at));
    return () => {
      current = false;
    };
  }, [pickedId]);

  const onPick = picking?.onPick;
  const onActivate = useCallback(
    (row: number, column: number, open: boolean) => {
      const id = cache.state.rowAt(row)?.id;
      scroller.current!.focus({ preventScroll: true });
      onCursor({ row, column });
      if (open) onOpen({ row, column });
      else if (id !== undefined) onPick?.(id);
    },
    [cache, onCursor, onOpen, onPick],
  );

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target instanceof HTMLInputElement || event.altKey) return;
    const at = cursor ?? { row: -1, column: 0 };
    const size = { rows: source.count, columns: headers.length, pageRows: visibleRows };
    const next = moveCursor(at, event, size);
    const presses = ["Enter", " "].includes(event.key) && !event.ctrlKey && !event.metaKey;
    if (next) {
      onCursor(next);
      reveal(Math.max(0, next.row));
      across.scrollToIndex(next.column);
    } else if (presses && at.row < 0) {
      headers[at.column].column.getToggleSortingHandler()?.(event);
    } else if (presses && !event.shiftKey) {
      const isDigest = looks[at.column].column.kind === "sketch";
      onActivate(at.row, at.column, !picking || (isDigest && event.key === "Enter"));
    } else return;
    event.preventDefault();
    event.stopPropagation();
  };

  const headerRows = showFilters ? 2 : 1;
  const drawn = (at: Cursor): boolean =>
    at.column >= from && at.column < to && (at.row < 0 || (at.row >= first && at.row <= last));
  const layout = {
    "--gutter": `${gutter}px`,
    "--skipped": `${(inView[0]?.start ?? gutter) - gutter}px`,
    "--width": `${across.getTotalSize()}px`,
    "--row-height": `${rowHeight}px`,
    // A few rows too many are not worth a scroll bar.
    "--body-height": `${(source.count <= visibleRows + 3 ? source.count : visibleRows) * rowHeight}px`,
    "--header-rows": headerRows,
  };
  return (
    <table
      role="grid"
      ref={scroller}
      className={styles.grid}
      style={layout as CSSProperties}
      tabIndex={0}
      aria-label={title}
      aria-readonly
      aria-busy={busy}
      aria-rowcount={source.count + headerRows}
      aria-colcount={headers.length}
      aria-activedescendant={
        cursor && drawn(cursor) ? cellId(gridId, cursor.row, cursor.column) : undefined
      }
      data-pickable={picking ? true : undefined}
      onKeyDown={onKeyDown}
      onFocus={({ target }) => {
        const byKey = target === scroller.current && target.matches(":focus-visible");
        if (byKey && !cursor) onCursor({ row: -1, column: 0 });
      }}
    >
      <thead role="rowgroup" className={styles.head}>
        <tr role="row" aria-rowindex={1}>
          {columns.map(({ index, look }) => (
            <NameCell
              key={index}
              id={cellId(gridId, -1, index)}
              header={headers[index]}
              look={look}
              active={cursor?.row === -1 && cursor.column === index}
              onPoint={() => onCursor({ row: -1, column: index })}
            />
          ))}
        </tr>
        {showFilters && (
          <tr role="row" aria-rowindex={2}>
            {columns.map(({ index, look }) => (
              <FilterCell
                key={index}
                header={headers[index]}
                look={look}
                invalid={source.problems.has(look.column.name)}
              />
            ))}
          </tr>
        )}
      </thead>
      <tbody role="rowgroup" className={styles.body} style={{ height }}>
        {rows.map(({ position, top }) => {
          const row = pages.rowAt(position);
          return (
            <GridRow
              key={position}
              {...{ gridId, position, top, row, columns, onActivate }}
              rowIndex={position + headerRows + 1}
              activeColumn={cursor?.row === position ? cursor.column : undefined}
              picked={picking && row !== undefined && row.id === pickedId}
            />
          );
        })}
      </tbody>
    </table>
  );
}
