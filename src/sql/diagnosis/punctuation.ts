import type { Token } from "../../syntax/tokens.ts";
import { allNodes, type Query } from "../../syntax/tree.ts";

// To DuckDB, every character beyond ASCII is a letter. So `a，b` is one name.

const signNames: Record<string, string | undefined> = {
  ",": "comma",
  ";": "semicolon",
  ":": "colon",
  ".": "full stop",
  "(": "opening bracket",
  ")": "closing bracket",
  "[": "opening square bracket",
  "]": "closing square bracket",
  "'": "single quote",
  '"': "double quote",
  "*": "asterisk",
  "=": "equals sign",
};

/** Those that Unicode does not fold to ASCII: what they are called, and what was meant. */
const lookalikes: [characters: string, name: string, meant: string][] = [
  ["、", "an ideographic comma", ","],
  ["。", "an ideographic full stop", "."],
  ["【", "a full-width opening square bracket", "["],
  ["】", "a full-width closing square bracket", "]"],
  ["《〈", "a full-width angle bracket", "<"],
  ["》〉", "a full-width angle bracket", ">"],
  ["‘’", "a curly single quote", "'"],
  ["“”„", "a curly double quote", "' around text, or \" around a name,"],
  ["「」『』", "a corner bracket", "' around text, or \" around a name,"],
  ["–—−", "a long dash", "-"],
];

export interface Lookalike {
  /** The word that it is in. */
  token: Token;
  /** Into the word. */
  offset: number;
  /** It ends a word wherever it stands, so no name that has it was meant as one. */
  separates: boolean;
  message: string;
}

/** The first character of a word that looks like SQL's own punctuation, letters or digits. */
export function lookalikeIn(token: Token): Lookalike | undefined {
  if (token.generated) return undefined;
  if (token.kind !== "word") return falseClosingQuote(token);
  for (const { 0: character, index: offset } of token.text.matchAll(/[^\0-\x7f]/g)) {
    const [, name, meant] =
      lookalikes.find(([all]) => all.includes(character)) ?? fullWidth(character);
    if (!meant) continue;
    const message = `${character} is ${name}, which SQL reads as part of a name. Type ${meant} in its place.`;
    return { token, offset, separates: /[，；]/.test(token.text), message };
  }
  return undefined;
}

/** `'text’` never ends. */
function falseClosingQuote(token: Token): Lookalike | undefined {
  const { text } = token;
  const offset = text.search(text[0] === "'" ? /[‘’＇]/ : /[“”＂]/);
  if (!`'"`.includes(text[0]) || offset < 0 || text.endsWith(text[0])) return undefined;
  const sort = text[0] === "'" ? "single" : "double";
  const message = `${text[offset]} is a curly ${sort} quote, which does not end what ${text[0]} began. Type ${text[0]} in its place.`;
  return { token, offset, separates: true, message };
}

function fullWidth(character: string): string[] {
  if (character < "！" || character > "～") return [];
  const meant = character.normalize("NFKC");
  const sort = /\d/.test(meant) ? "digit" : /[a-z]/i.test(meant) ? "letter" : "sign";
  return [character, `a full-width ${signNames[meant] ?? sort}`, meant];
}

/** `SELECT a AS x，b` and `SELECT 1＋2` run, and give one column with an odd name. */
export function punctuationNotices(statement: Query): string[] {
  return allNodes(statement).flatMap((node) => {
    const alias = node.kind === "item" || node.kind === "source" ? node.alias : undefined;
    const found = alias && lookalikeIn(alias);
    if (!found || !(found.separates || found.offset === 0)) return [];
    return `${alias.text} was read as one name. ${found.message}`;
  });
}
