import { useId, useState, type ReactNode } from "react";
import {
  defaultZone,
  isZone,
  spellZone,
  unknownZoneMessage,
  zoneNames,
} from "../../values/time-zone.ts";
import { TextInput } from "../controls/text-input.tsx";
import { useWorkspace, useWorkspaceState } from "../workspace/context.ts";
import styles from "./sidebar.module.css";

export function ZoneSetting(): ReactNode {
  const workspace = useWorkspace();
  const zone = useWorkspaceState((state) => state.notebook.zone);
  const [refused, setRefused] = useState<string>();
  const [choices, setChoices] = useState<string[]>([]);
  const listId = useId();

  function commit(typed: string): void {
    const wanted = typed.trim().replaceAll(" ", "_") || defaultZone;
    setRefused(isZone(wanted) ? undefined : typed);
    if (isZone(wanted) && spellZone(wanted) !== zone) workspace.setZone(spellZone(wanted));
  }

  return (
    <div className={styles.zone}>
      <label title="Tables, charts, filters and Group by show times in this zone. The notebook keeps it.">
        Time zone
        <TextInput
          aria-label="Time zone of the notebook"
          list={listId}
          value={zone}
          onFocus={({ target }) => {
            setChoices(zoneNames());
            setRefused(undefined);
            target.select();
          }}
          onCommit={commit}
        />
      </label>
      <datalist id={listId}>
        {choices.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      {refused !== undefined && <p role="alert">{unknownZoneMessage(refused)}</p>}
      {zone !== defaultZone && <p>A time that has no offset in its file is taken to be in UTC.</p>}
    </div>
  );
}
