import type { ReactNode } from "react";
import { Dialog } from "../controls/dialog.tsx";
import styles from "./dialogs.module.css";
import { shortcuts } from "./use-shortcuts.ts";

export function ShortcutsDialog({ onClose }: { onClose: () => void }): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      {shortcuts.map(({ when, keys }) => (
        <table key={when} className={styles.shortcuts}>
          <caption className="subheading">{when}</caption>
          <tbody>
            {keys.map(([alternatives, action]) => (
              <tr key={action}>
                <th scope="row">{action}</th>
                <td>
                  {alternatives.map((key) => (
                    <kbd key={key}>{key}</kbd>
                  ))}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      ))}
    </Dialog>
  );
}
