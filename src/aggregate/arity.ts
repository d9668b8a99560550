/** The fewest and the most arguments that a function takes. */
export interface Arity {
  min: number;
  max: number;
}

/** A parameter with a default value is optional, and a rest parameter takes any number. */
export function arityOf(fn: (...args: never[]) => unknown, leading = 0): Arity {
  const parameters = parametersOf(String(fn));
  const most = parameters.at(-1)?.startsWith("...") ? Infinity : parameters.length;
  return {
    min: Math.max(fn.length - leading, 0),
    max: Math.max(Math.max(most, fn.length) - leading, 0),
  };
}

const tokens = /\/\/.*|\/\*[^]*?\*\/|(["'`])(?:\\[^]|(?!\1)[^\\])*\1|=>|\S/g;

/** `Function.length` stops counting at the first default value, so the rest is read from source. */
function parametersOf(source: string): string[] {
  const parameters = [""];
  let depth = 0;
  for (const token of source.match(tokens) ?? []) {
    if (token.startsWith("//") || token.startsWith("/*")) continue;
    if (depth === 0) {
      if (token === "=>") break;
      if (token === "(") depth = 1;
      continue;
    }
    if ("([{".includes(token)) depth++;
    else if (")]}".includes(token) && --depth === 0) break;
    if (token === "," && depth === 1) parameters.push("");
    else parameters[parameters.length - 1] += token;
  }
  return parameters.filter(Boolean);
}
