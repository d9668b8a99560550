import { useTable, type ColumnFiltersState, type SortingState } from "@tanstack/react-table";
import { ListFilter, Search } from "lucide-react";
import {
  useCallback,
  useEffect,
  useMemo,
  useState,
  useSyncExternalStore,
  type ReactNode,
} from "react";
import { isFiltered } from "../../../results/arrangement-words.ts";
import { columnLooks, type ColumnLook } from "../../../results/column-looks.ts";
import type { Roles } from "../../../results/roles.ts";
import { openRows, type Arrangement, type ResultRow } from "../../../results/row-source.ts";
import { formatNumber } from "../../../values/format/number.ts";
import { formatCount } from "../../../values/plural.ts";
import type { TableInfo } from "../../../values/rows.ts";
import { useOnScreen } from "../../cells/on-screen.ts";
import { IconButton } from "../../controls/button.tsx";
import { Notice } from "../../controls/notice.tsx";
import { ProgressBar } from "../../controls/progress-bar.tsx";
import { useEngine } from "../../workspace/context.ts";
import { useLoaded } from "../use-loaded.ts";
import type { Picking } from "../use-picked-group.ts";
import { CellDialog, CellReadout, copyCell, type CellContent } from "./cell-detail.tsx";
import { Grid } from "./grid.tsx";
import type { Cursor } from "./grid-keys.ts";
import { noPages, PageCache } from "./page-cache.ts";
import styles from "./result-table.module.css";
import { columnDefinitions, features } from "./table-model.ts";
import { useExport } from "./use-export.tsx";

interface ResultTableProps {
  table: TableInfo;
  title: string;
  roles?: Roles;
  picking?: Picking;
  /** More buttons for its toolbar. */
  actions?: ReactNode;
  /** Learns whether a search or a filter is on. */
  onFiltered: (isFiltered: boolean) => void;
}

/** So many rows set the columns' widths. */
const measuredRows = 200;
const typingPause = 200;
const noRows: ResultRow[] = [];
const noLooks: ColumnLook[] = [];
const noCache = { subscribe: () => () => {}, state: noPages };

function useDebounced<T>(value: T): T {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), typingPause);
    return () => clearTimeout(timer);
  }, [value]);
  return settled;
}

/** A result of any size as a table that sorts, filters and exports all of it. */
export function ResultTable(props: ResultTableProps): ReactNode {
  const { table, title, roles, picking, actions, onFiltered } = props;
  const engine = useEngine();
  const [sorting, setSorting] = useState<SortingState>([]);
  const [columnFilters, setColumnFilters] = useState<ColumnFiltersState>([]);
  const [typedSearch, setSearch] = useState("");
  const [showFilters, setShowFilters] = useState(false);
  const [cursor, setCursor] = useState<Cursor>();
  const [opened, setOpened] = useState<CellContent>();
  const [filters, search] = [useDebounced(columnFilters), useDebounced(typedSearch)];
  const arrangement = useMemo<Arrangement>(
    () => ({ sorting, filters, search }),
    [sorting, filters, search],
  );
  useOnScreen("arrangement", arrangement);
  const hasFilter = isFiltered(arrangement);
  useEffect(() => onFiltered(hasFilter), [onFiltered, hasFilter]);

  const { value, pending, failure } = useLoaded(
    useCallback(async () => {
      const cache = new PageCache(await openRows(engine, table, arrangement));
      await cache.want(0, 0);
      const { rowAt, failure } = cache.state;
      if (failure) throw new Error(failure);
      const topRows = Array.from({ length: measuredRows }, (_, at) => rowAt(at) ?? []).flat();
      return { cache, topRows };
    }, [engine, table, arrangement]),
  );
  const cache = value?.cache ?? noCache;
  const pages = useSyncExternalStore(cache.subscribe, () => cache.state);
  const source = value?.cache.source;

  const looks = useMemo(() => {
    if (!value) return noLooks;
    const { table, sample } = value.cache.source;
    return columnLooks(
      table.columns,
      sample,
      value.topRows.map((row) => row.values),
    );
  }, [value]);
  const model = useTable({
    features,
    columns: useMemo(() => columnDefinitions(looks), [looks]),
    data: value?.topRows ?? noRows,
    state: { sorting, columnFilters },
    onSortingChange: setSorting,
    onColumnFiltersChange: setColumnFilters,
    manualSorting: true,
    manualFiltering: true,
    columnResizeMode: "onChange",
  });

  const contentAt = useCallback(
    ({ row, column }: Cursor): CellContent | undefined => {
      const values = cache.state.rowAt(row)?.values;
      return values && looks[column] && { column: looks[column].column, value: values[column] };
    },
    [cache, looks],
  );
  const onPick = picking?.onPick;
  const onOpen = useCallback(
    (at: Cursor) => {
      const content = contentAt(at);
      // A group's own digest opens beside the chart, where its parts and its rows are known too.
      const isOwn = onPick && content && content.column.name === roles?.sketch;
      if (isOwn) onPick(cache.state.rowAt(at.row)!.id);
      else setOpened(content);
    },
    [contentAt, onPick, roles, cache],
  );
  const exporting = useExport(table, source, title);
  const problem = failure ?? pages.failure;
  const unread = problem && (
    <Notice tone="warning">The rows cannot be read now; run the cell again. {problem}</Notice>
  );
  if (!value || !source) return unread || <ProgressBar step="Reading the rows" />;

  const inGrid = cursor && cursor.row < source.count && cursor.column < looks.length;
  const content = inGrid ? contentAt(cursor) : undefined;
  const total = formatCount(source.table.rowCount, roles ? "group" : "row");
  const filtered = source.count < source.table.rowCount;
  return (
    <div className={styles.table} onCopy={(event) => content && copyCell(event, content)}>
      <div className={styles.toolbar}>
        <span className={styles.count} role="status">
          {filtered ? `${formatNumber(source.count)} of ${total}` : total}
        </span>
        <div className={styles.actions}>
          <label className={styles.search}>
            <Search size={13} aria-hidden />
            <input
              type="search"
              aria-label="Search rows"
              placeholder="Search"
              spellCheck={false}
              value={typedSearch}
              onChange={(event) => setSearch(event.target.value)}
            />
          </label>
          <IconButton
            icon={ListFilter}
            label="Filter columns"
            aria-pressed={showFilters}
            onClick={() => {
              if (columnFilters.length > 0) setColumnFilters([]);
              setShowFilters(!showFilters);
            }}
          />
          {actions}
          {exporting.menu}
        </div>
      </div>
      <Grid
        {...{ title, looks, pages, showFilters, picking, onOpen }}
        headers={model.getFlatHeaders()}
        cache={value.cache}
        arrangement={source.arrangement}
        busy={pending}
        cursor={inGrid ? cursor : undefined}
        onCursor={setCursor}
      />
      {inGrid && (content || cursor.row < 0) && (
        <CellReadout
          column={looks[cursor.column].column}
          value={content?.value}
          onOpen={() => setOpened(content)}
        />
      )}
      {source.count === 0 && (
        <p className={styles.empty}>
          {filtered
            ? "No row matches. Change the search or the filters."
            : "The result has no rows. Check its filters, or the table that it reads."}
        </p>
      )}
      {[...source.problems].map(([name, message]) => (
        <Notice key={name} tone="warning">
          {message}
        </Notice>
      ))}
      {unread}
      {exporting.status}
      {opened && <CellDialog {...opened} onClose={() => setOpened(undefined)} />}
    </div>
  );
}
