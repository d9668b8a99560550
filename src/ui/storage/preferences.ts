/**
 * Small values in localStorage, which is written at once even if the tab dies a moment later.
 * `running.ID` marks a notebook whose cells are running, and `unsaved.ID` holds the text of one
 * whose tab closed before it was saved. The app works without any of them.
 */
type Key = "theme" | `running.${string}` | `unsaved.${string}`;

const prefix = "foldbook.v1.";

export function getPreference(key: Key): string | null {
  try {
    return localStorage.getItem(prefix + key);
  } catch {
    return null;
  }
}

export function unsavedPreferences(): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(`${prefix}unsaved.`));
    return keys.flatMap((key) => localStorage.getItem(key) ?? []);
  } catch {
    return [];
  }
}

export function setPreference(key: Key, value: string | null): void {
  try {
    if (value === null) localStorage.removeItem(prefix + key);
    else localStorage.setItem(prefix + key, value);
  } catch {
    // The failure to save the notebook itself is what the user is told about.
  }
}
