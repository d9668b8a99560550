const commentOrText =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\[^]|[^`\\])*`/g;
const name = String.raw`[\p{ID_Continue}$]+`;
/** What follows `=` in an export that is plainly a constant. */
const constant = String.raw`\s*(?::[^=\n]+)?=\s*(?:[-\d"[{]|true\b|false\b|new\b|Encoders\.|Math\.[A-Z])`;
const declaration = new RegExp(
  String.raw`\bexport\s+(?:(?:async\s+)?function[\s*]+(${name})|(?:const|let|var)\s+(${name})(?![\p{ID_Continue}$]|${constant})|\{([^}]*)\})`,
  "gu",
);

/**
 * The functions that a module seems to export, as written. It needs no compiler, and reads as much
 * of broken source as it can. Only running the module tells for sure.
 */
export function declaredNames(source: string): string[] {
  const code = source.replace(commentOrText, (found) => (found[0] === "/" ? " " : '""'));
  return Array.from(code.matchAll(declaration)).flatMap(
    ([, fn, variable, list]) =>
      fn ?? variable ?? list.split(",").flatMap((item) => item.match(/\S+(?=\s*$)/) ?? []),
  );
}
