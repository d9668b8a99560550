import { formatList } from "../values/plural.ts";
import type { LoadResult, LoadContext } from "./context.ts";
import { acceptedOptions } from "./interpretation.ts";
import { info, quoted, warning } from "./notices.ts";
import type { ImportNotice, ImportReport } from "./request.ts";

const mostNotices = 50;

export function importReport(
  load: LoadContext,
  { files, columns, notices }: LoadResult,
): ImportReport {
  const { rowCount } = load.table;
  const aboutFiles = files.flatMap(({ source, notices }) =>
    notices.map((notice) =>
      load.sources.length > 1
        ? { ...notice, message: `${source.name}: ${notice.message}` }
        : notice,
    ),
  );
  const unknown = Object.keys(load.options.columns ?? {}).filter(
    (name) => !columns.some((column) => column.name === name),
  );
  const aboutTable = [
    rowCount === 0 && warning("The file has column names, but no rows."),
    unknown.length > 0 &&
      info(`There is no column ${formatList(unknown.map(quoted))}, so its options were not used.`),
  ].filter((notice) => notice !== false);
  const all = [...aboutTable, ...load.notices, ...aboutFiles, ...notices];
  const interpreted = acceptedOptions(all);
  return {
    ...files[0].detected,
    ...(files.length > 1 && { laterFiles: files.slice(1).map(({ detected }) => detected) }),
    rowCount,
    leftOut: files.reduce((sum, { leftOut }) => sum + leftOut, 0),
    columns,
    ...(interpreted && { interpreted }),
    notices: warningsFirst(all),
  };
}

function warningsFirst(notices: ImportNotice[]): ImportNotice[] {
  const warnings = notices.filter(({ level }) => level === "warning");
  const sorted = [...warnings, ...notices.filter(({ level }) => level === "info")];
  if (sorted.length <= mostNotices + 1) return sorted;
  const { level } = sorted[mostNotices];
  const message = `There are ${sorted.length - mostNotices} more notices, which are not shown.`;
  return [...sorted.slice(0, mostNotices), { level, message, alternatives: [] }];
}
