import { Plus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { TimeMarker } from "../../../results/chart/chart-kind.ts";
import { placeOfTime, shownStoredTime, storedPlace } from "../../../results/chart/time-places.ts";
import { zoneLabel } from "../../../values/column-zone.ts";
import type { ColumnInfo } from "../../../values/rows.ts";
import { Button, IconButton } from "../../controls/button.tsx";
import { Notice } from "../../controls/notice.tsx";
import { TextInput } from "../../controls/text-input.tsx";
import styles from "./result-chart.module.css";

interface MarkerEditorProps {
  /** The column on the time axis. */
  time: ColumnInfo;
  markers: TimeMarker[];
  /** The place on that axis of a new marker. */
  newPlace: () => number;
  onChange: (markers: TimeMarker[] | undefined) => void;
}

export function MarkerEditor({ time, markers, newPlace, onChange }: MarkerEditorProps): ReactNode {
  const [refused, setRefused] = useState<string>();
  const change = (index: number, changes: Partial<TimeMarker>): void =>
    onChange(markers.map((marker, at) => (at === index ? { ...marker, ...changes } : marker)));
  const setTime = (index: number, text: string): void => {
    const place = placeOfTime(text, time);
    setRefused(Number.isNaN(place) ? text : undefined);
    if (!Number.isNaN(place)) change(index, { at: storedPlace(place, time) });
  };
  const zone = zoneLabel(time);
  return (
    <div className={styles.panel} role="group" aria-label="Time markers">
      <span className="caption">Time markers{zone && `, in ${zone}`}</span>
      {markers.map(({ at, label }, index) => (
        <div key={index} className={styles.bar}>
          <TextInput
            aria-label={`Time of marker ${index + 1}`}
            size={22}
            value={shownStoredTime(at, time)}
            onCommit={(text) => setTime(index, text)}
          />
          <TextInput
            aria-label={`Label of marker ${index + 1}`}
            placeholder="Label, such as deploy v2"
            size={24}
            value={label}
            onCommit={(text) => change(index, { label: text })}
          />
          <IconButton
            icon={X}
            label={`Remove marker ${index + 1}`}
            onClick={() =>
              onChange(markers.length > 1 ? markers.filter((_, at) => at !== index) : undefined)
            }
          />
        </div>
      ))}
      {refused !== undefined && (
        <Notice tone="warning">
          “{refused}” is not a time. Write one such as 2026-05-01 14:05.
        </Notice>
      )}
      <Button
        icon={Plus}
        onClick={() => onChange([...markers, { at: storedPlace(newPlace(), time), label: "" }])}
      >
        Add a marker
      </Button>
    </div>
  );
}
