import { plainText } from "../../../syntax/sql.ts";
import { type Node, withoutBrackets } from "../../../syntax/tree.ts";
import { defaultZone } from "../../../values/time-zone.ts";
import type { Place } from "../rewrite.ts";
import { surveyOf } from "./survey.ts";

/** Whether this names a TIMESTAMP column of a table, which holds UTC. */
export async function isUtcColumn(written: Node, place: Place): Promise<boolean> {
  const node = withoutBrackets(written);
  return node.kind === "column" && (await surveyOf(place)).utcColumns.has(node.path.at(-1)!);
}

/** Where SQL reads a column's days and hours in UTC while tables show another zone, this says so. */
export async function noticeUtcColumns(nodes: Node[], place: Place): Promise<void> {
  const { zone } = place.session;
  if (zone === defaultZone) return;
  for (const node of nodes) {
    if (!(await isUtcColumn(node, place))) continue;
    const column = plainText(node);
    place.notice(
      `${column} is a TIMESTAMP, so this SQL takes its days and hours in UTC. ` +
        `For those of ${zone}, write ${column}::TIMESTAMPTZ.`,
    );
  }
}
