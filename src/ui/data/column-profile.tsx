import { useCallback, type ReactNode } from "react";
import { profileColumn, type Profile } from "../../results/profile.ts";
import { zoneLabel } from "../../values/column-zone.ts";
import { formatNumber, formatPercent } from "../../values/format/number.ts";
import { columnFormat } from "../../values/format/value.ts";
import type { ColumnInfo, TableInfo } from "../../values/rows.ts";
import { Notice } from "../controls/notice.tsx";
import { ProgressBar } from "../controls/progress-bar.tsx";
import { useLoaded } from "../results/use-loaded.ts";
import { useEngine } from "../workspace/context.ts";
import styles from "./column-profile.module.css";

interface ColumnProfileProps {
  table: TableInfo;
  column: ColumnInfo;
}

export function ColumnProfile({ table, column }: ColumnProfileProps): ReactNode {
  const engine = useEngine();
  const { name, type, kind } = column;
  const { value: profile, failure } = useLoaded(
    useCallback(
      () => profileColumn(engine, table, { name, type, kind }),
      [engine, table, name, type, kind],
    ),
  );
  return (
    <div className={styles.profile} role="group" aria-label={`Profile of ${name}`}>
      {failure && <Notice tone="error">{failure}</Notice>}
      {!failure && !profile && <ProgressBar step="Counting" />}
      {!failure && profile && <Facts profile={profile} column={column} />}
    </div>
  );
}

function Facts({ profile, column }: { profile: Profile; column: ColumnInfo }): ReactNode {
  const { rowCount, nulls, distinct, estimated, histogram, top } = profile;
  const format = columnFormat(
    column,
    histogram ? [histogram.min, histogram.max] : top.map(({ value }) => value),
  );
  return (
    <>
      <p className={`${styles.ends} muted`}>
        <span>
          {estimated && "about "}
          {formatNumber(estimated ? Number(distinct.toPrecision(2)) : distinct)} distinct
        </span>
        <span>{nulls === 0 ? "no NULLs" : `${formatPercent(nulls / rowCount)} NULL`}</span>
      </p>
      {histogram && (
        <Histogram
          counts={histogram.counts}
          ends={shortEnds(format(histogram.min), format(histogram.max))}
        />
      )}
      {zoneLabel(column) && <p className="muted">Times in {zoneLabel(column)}</p>}
      {top.length > 0 && (
        <ol className={styles.top} aria-label="Top values">
          {top.map(({ value, count }, index) => (
            <li key={index} style={{ backgroundSize: `${(100 * count) / top[0].count}% 100%` }}>
              <span className="wrapped">{value === "" ? <i>empty text</i> : format(value)}</span>{" "}
              <span>{formatNumber(count)}</span>
            </li>
          ))}
        </ol>
      )}
    </>
  );
}

function Histogram({ counts, ends }: { counts: number[]; ends: string[] }): ReactNode {
  const tallest = Math.max(...counts);
  return (
    <>
      <div className={styles.bars} role="img" aria-label={`Histogram from ${ends.join(" to ")}`}>
        {counts.map((count, bin) => (
          <span
            key={bin}
            title={formatNumber(count)}
            style={{ height: count && `max(1px, ${(100 * count) / tallest}%)` }}
          />
        ))}
      </div>
      <p className={`${styles.ends} muted`} aria-hidden>
        <span>{ends[0]}</span>
        <span>{ends[1]}</span>
      </p>
    </>
  );
}

/** Two whole timestamps do not fit side by side, so the second loses its date or both their times. */
function shortEnds(min: string, max: string): string[] {
  const [[firstDay], [lastDay, lastTime]] = [min.split(" "), max.split(" ")];
  if (!lastTime) return [min, max];
  return firstDay === lastDay ? [min, lastTime] : [firstDay, lastDay];
}
