import { quoteName } from "../../values/quote.ts";
import { chosenTypes } from "../columns/choose.ts";
import { info, quoted, warning } from "../notices.ts";
import type { ImportNotice, ReadOptions } from "../request.ts";
import type { Staging } from "../staging.ts";

/** Gives columns the types that the user chose, and all timestamps the same precision. */
export async function retype(staging: Staging, options: ReadOptions): Promise<ImportNotice[]> {
  const chosen = new Map(Object.entries(options.columns ?? {}));
  const notices: ImportNotice[] = [];
  for (const { name, type } of await staging.columns()) {
    const choice =
      chosen.get(name)?.type ?? (/^TIMESTAMP_\w+$/.test(type) ? "timestamp" : undefined);
    if (!choice || chosenTypes[choice] === type) continue;
    const [column, wanted] = [quoteName(name), chosenTypes[choice]];
    const cast = `TRY_CAST(${column} AS ${wanted})`;
    // A cast to an integer would round 12.5.
    const value =
      choice === "integer" ? `if(${cast} = TRY_CAST(${column} AS DOUBLE), ${cast}, NULL)` : cast;
    const lost = await staging.count(`${column} IS NOT NULL AND ${value} IS NULL`);
    await staging.alter(`ALTER ${column} TYPE ${wanted} USING ${value}`);
    if (lost === 0) continue;
    const level = lost > staging.rowCount / 2 ? warning : info;
    notices.push(
      level(
        `Column ${quoted(name)} was read as ${wanted}, with NULL for ` +
          `${lost === 1 ? "1 value that does" : `${lost.toLocaleString("en-US")} values that do`} not fit.`,
      ),
    );
  }
  return notices;
}
