import type { Column } from "@uwdata/flechette";
import { info, quoted } from "../notices.ts";
import type { ImportNotice } from "../request.ts";
import type { StagingTable } from "../staging-table.ts";
import type { Choice } from "./choose.ts";

/** In UTF-8, combining accents start with the byte CC. */
export function mayHoldAccents({ data: [{ values }] }: Column<unknown>): boolean {
  return (values as Uint8Array).includes(0xcc);
}

/** macOS may store é as e and an accent. It looks the same, but would make a group of its own. */
export async function joinAccents(table: StagingTable, choices: Choice[]): Promise<ImportNotice[]> {
  const notices: ImportNotice[] = [];
  for (const { survey, type } of choices) {
    if (type !== "VARCHAR" || !survey.mayHoldAccents || survey.options.type) continue;
    if (!(await table.normalizeColumn(survey.name))) continue;
    notices.push(
      info(
        `Column ${quoted(survey.name)} had accents apart from their letters. They were joined (Unicode NFC).`,
        {
          label: "Keep as written",
          options: { columns: { [survey.name]: { type: "text" } } },
        },
      ),
    );
  }
  return notices;
}
