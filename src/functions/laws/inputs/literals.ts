/** The values that a function's source mentions, near which it is likeliest to change course. */
export interface Literals {
  numbers: number[];
  /** Strings, and the keys of object literals. */
  texts: string[];
  patterns: RegExp[];
  /** Its identifiers and property names. */
  words: Set<string>;
}

const comment = /\/\/.*|\/\*[^]*?\*\//;
const quoted = /"(?:\\[^]|[^\\"\n])*"|'(?:\\[^]|[^\\'\n])*'|`(?:\\[^]|[^\\`])*`/;
const numeral = /0[xob][\da-f_]+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:e[-+]?\d+)?/;
const word = /[a-z_$\u0080-\uffff][\w$\u0080-\uffff]*/;
const tokenSource = [comment, quoted, numeral, word, /\*\*|<<|\S/].map((it) => it.source).join("|");
const regexLiteral = /^\/((?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^\\/\n[])+)\/([a-z]*)/;
/** After these a slash starts a regular expression. After anything else it divides. */
const beforeRegex = /^(?:|return|[(,=:[!&|?{;>])$/;

const operators = new Map<string, (a: number, b: number) => number>([
  ["*", (a, b) => a * b],
  ["**", (a, b) => a ** b],
  ["<<", (a, b) => a << b],
  ["/", (a, b) => a / b],
]);

/** It reads tokens only, so that any fragment of JavaScript or TypeScript will do. */
export function literalsIn(source: string): Literals {
  const [numbers, texts, words] = [new Set<number>(), new Set<string>(), new Set<string>()];
  const patterns: RegExp[] = [];
  const tokens = new RegExp(tokenSource, "gi");
  /** The values of `const` names, so that `5 * MINUTE` is a number too. */
  const constants = new Map<string, number>();
  let [beforeLast, last, declared] = ["", "", ""];
  let product: number | undefined;

  for (let match; (match = tokens.exec(source));) {
    const [token] = match;
    if (/^\/[/*]/.test(token)) continue;
    const regex =
      token === "/" && beforeRegex.test(last) && regexLiteral.exec(source.slice(match.index));
    const number = /^\.?\d/.test(token) ? Number(token.replace(/_/g, "")) : constants.get(token);
    if (regex) {
      patterns.push(...patternOf(regex[1], regex[2]));
      tokens.lastIndex = match.index + regex[0].length;
    } else if (/^["'`][^]/.test(token)) {
      const text = unescaped(token.slice(1, -1));
      if (last === "(" && beforeLast === "RegExp") patterns.push(...patternOf(text, ""));
      else for (const part of text.split(/\$\{[^}]*\}/)) texts.add(part);
    } else if (token === ":" && words.has(last) && /^[{,]$/.test(beforeLast)) texts.add(last);
    else if (/^[^\d.]/.test(token) && new RegExp(word, "i").test(token)) words.add(token);

    if (last === "const") declared = token;
    if (number !== undefined) {
      const operate = operators.get(last);
      product = operate && product !== undefined ? operate(product, number) : number;
      numbers.add(number).add(product);
      if (declared) constants.set(declared, product);
    } else if (!operators.has(token)) {
      product = undefined;
      if (token !== declared && !/^(?:[=:]|number)$/.test(token)) declared = "";
    }
    [beforeLast, last] = [last, token];
  }
  return {
    numbers: [...numbers].filter((number) => Math.abs(number) <= 1e15),
    texts: [...texts].filter((text) => text !== "foldbook" && !(text in Object.prototype)),
    patterns,
    words,
  };
}

function patternOf(source: string, flags: string): RegExp[] {
  try {
    return [new RegExp(source, flags.replace(/[gy]/g, ""))];
  } catch {
    return [];
  }
}

const escapes: Record<string, string> = { n: "\n", t: "\t", r: "\r" };

function unescaped(text: string): string {
  return text.replace(/\\(u\{[\da-f]{1,5}\}|u[\da-f]{4}|x[\da-f]{2}|[^])/gi, (_, code: string) =>
    code.length > 1
      ? String.fromCodePoint(parseInt(code.replace(/^.\{?/, ""), 16))
      : (escapes[code] ?? code),
  );
}
