/** A `SketchKind` gives its nouns in the singular and in lower case. */

export function capitalized(noun: string): string {
  return noun[0].toUpperCase() + noun.slice(1);
}

export function pluralOf(noun: string): string {
  return noun.endsWith("ch") ? `${noun}es` : `${noun}s`;
}
