import { type ReactNode, useState } from "react";
import type { SeriesChoice } from "../../../results/chart/chart-kind.ts";
import { roomForSeries } from "../../../results/chart/series-choice.ts";
import inputStyles from "../../controls/input.module.css";
import styles from "./result-chart.module.css";

interface SeriesPickerProps {
  series: SeriesChoice;
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

const mostListed = 40;

/** A tick for each series, from the worst. */
export function SeriesPicker({ series, chosen, onChange }: SeriesPickerProps): ReactNode {
  const [search, setSearch] = useState("");
  const room = roomForSeries(series.inPanels);
  const all = [...new Set([...series.offered, ...chosen])];
  const matches = all.filter((name) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const listed = matches.filter((name, index) => index < mostListed || chosen.includes(name));
  const toggle = (name: string): void =>
    onChange(chosen.includes(name) ? chosen.filter((each) => each !== name) : [...chosen, name]);
  return (
    <div className={styles.panel} role="group" aria-label="Series to draw">
      <div className={styles.bar}>
        <span className="caption">Choose up to {room} series</span>
        {all.length > mostListed && (
          <input
            type="search"
            className={inputStyles.input}
            aria-label="Find a series"
            placeholder="Find a series"
            value={search}
            onChange={(event) => setSearch(event.target.value)}
          />
        )}
      </div>
      <div className={styles.choices}>
        {listed.map((name) => (
          <label key={name}>
            <input
              type="checkbox"
              checked={chosen.includes(name)}
              disabled={chosen.length >= room && !chosen.includes(name)}
              onChange={() => toggle(name)}
            />
            {name}
          </label>
        ))}
        {listed.length < matches.length && <span className="muted">Search for the others.</span>}
        {matches.length === 0 && (
          <span className="muted">None of the first {series.offered.length} has that name.</span>
        )}
      </div>
    </div>
  );
}
