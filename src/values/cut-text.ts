/** At most `most` characters and an ellipsis. One of two UTF-16 units, such as 𠮷, is never split. */
export function cutText(text: string, most: number): string {
  if (text.length <= most) return text;
  const kept = Array.from(text.slice(0, 2 * most))
    .slice(0, most)
    .join("");
  return kept.length === text.length ? text : `${kept}…`;
}
