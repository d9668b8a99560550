import { quoted, warning } from "../notices.ts";
import type { ImportNotice } from "../request.ts";
import type { Choice } from "./choose.ts";

export function lookAlikeNotices({ survey, trial }: Choice): ImportNotice[] {
  const { name, options, lookAlikes } = survey;
  if (options.type || trial?.notation.family !== "number" || trial.misfits.count > 0) return [];
  const [asNumbers, asText] = (["number", "text"] as const).map((type) => ({
    columns: { [name]: { type } },
  }));
  if (lookAlikes?.clash) {
    return [
      warning(
        `Column ${quoted(name)} was kept as text: its text cells ` +
          `${lookAlikes.clash.map(quoted).join(" and ")} would become one number.`,
        { label: "Read as numbers", options: asNumbers },
        { label: "Keep as text", options: asText },
      ),
    ];
  }
  if (!lookAlikes?.suspect) return [];
  return [
    warning(
      `Column ${quoted(name)} was read as numbers, so its text cell ${quoted(lookAlikes.suspect)} ` +
        "lost its last zero. If it holds versions or codes, read it as text.",
      { label: "Read as text", options: asText },
      { label: "Keep as numbers", options: asNumbers },
    ),
  ];
}
