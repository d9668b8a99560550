/** Whether a notebook's tables got the files that they were made from. */
import { basename } from "node:path";
import { differsFrom, pastedName, readSameFiles } from "../notebook/file-identity.ts";
import type { DataSource } from "../notebook/notebook.ts";
import { formatList } from "../values/plural.ts";
import type { Assignment } from "./assign-files.ts";

/** One place of a file in a table. */
interface Use {
  source: DataSource;
  name: string;
  /** The fingerprint of the file that was there when the notebook was made. */
  expected?: string;
  /** Its content is the expected one, or the user chose it for this table. */
  isSettled: boolean;
}

/** Returns the warnings. Throws if one file would stand in for several different ones. */
export function checkIdentity(assignments: Assignment[]): string[] {
  const warnings = assignments
    .filter(({ source, files }) => differsFrom(source, files))
    .map(({ source, files }) => {
      const given = formatList(files.map(({ name }) => name));
      return `${source.table}: Warning: the content of ${given} differs from the ${formatList(source.files)} that the notebook was made with, so its results may differ too.`;
    });

  for (const uses of usesByFile(assignments)) {
    const doubted = uses.find(({ isSettled }) => !isSettled);
    if (!doubted) continue;
    const rivals = uses.filter((use) => use !== doubted && wereDifferent(doubted, use) !== "no");
    if (rivals.length === 0) continue;
    const tables = [...new Set(uses.map(({ source }) => source.table))];
    const [filled, wayOut] =
      tables.length > 1
        ? [`the tables ${formatList(tables)}`, tables.map((table) => `--data ${table}=FILE`)]
        : [
            `the table ${tables[0]} ${uses.length} times`,
            uses.map(() => `--data ${tables[0]}=FILE`),
          ];
    if (rivals.some((use) => wereDifferent(doubted, use) === "yes")) {
      throw new Error(
        `One ${doubted.name} would fill ${filled}, but the notebook was made with different files of that name. Give each its own: ${wayOut.join(" ")}. A bundle from the app has them all.`,
      );
    }
    warnings.push(
      `Warning: one ${doubted.name} fills ${filled}. If the notebook was made with different files of that name, give each its own: ${wayOut.join(" ")}.`,
    );
  }
  return warnings;
}

/** The uses of each file whose name is one that its table asks for. */
function usesByFile(assignments: Assignment[]): Use[][] {
  const uses = new Map<string, Use[]>();
  for (const { source, files, isExplicit } of assignments) {
    const asked = source.files.map((name) => basename(name));
    for (const [index, { name, fingerprint }] of files.entries()) {
      const place = asked[index] === name ? index : asked.indexOf(name);
      if (place < 0) continue;
      const expected = source.fingerprints?.[place];
      const use = { source, name, expected, isSettled: isExplicit || expected === fingerprint };
      const key = `${fingerprint} ${name}`;
      uses.set(key, [...(uses.get(key) ?? []), use]);
    }
  }
  return [...uses.values()];
}

function wereDifferent(a: Use, b: Use): "yes" | "no" | "maybe" {
  if (a.expected && b.expected) return a.expected === b.expected ? "no" : "yes";
  if (a.name === pastedName) return "yes";
  if (a.source === b.source) return "maybe";
  if (readSameFiles(a.source, b.source)) return "no";
  // The app called a second sales.csv sales_2. One file read in two ways has two sets of options.
  const [first, second] = [a, b].map(({ source: { table, options } }) =>
    JSON.stringify([table.replace(/_\d{1,2}$/, ""), options]),
  );
  return first === second ? "yes" : "maybe";
}
