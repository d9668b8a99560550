/** What the page's fragment asks for. These spellings are in users' links and bookmarks. */
export interface Address {
  kind: "notebook" | "lesson" | "share";
  /** A stored notebook's id, a lesson's file name without `.md`, or a packed notebook. */
  value: string;
}

export const tour: Address = { kind: "lesson", value: "tour" };

export function parseAddress(fragment: string): Address | undefined {
  const [, kind, value] = /^#(notebook|lesson|share)=(.*)$/.exec(fragment) ?? [];
  return kind ? { kind: kind as Address["kind"], value } : undefined;
}

export function fragmentOf({ kind, value }: Address): string {
  return `#${kind}=${value}`;
}
