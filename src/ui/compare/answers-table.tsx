import { ArrowDown, Download } from "lucide-react";
import { memo, type ReactNode, useMemo, useState } from "react";
import { toFailure } from "../../engine/failure.ts";
import type { Comparison } from "../../notebook/compare/comparison.ts";
import { type ErrorRow, worstFirst } from "../../notebook/compare/errors.ts";
import { errorText } from "../../notebook/compare/figures.ts";
import type { ErrorMeasure } from "../../notebook/compare/settings.ts";
import { answerTable } from "../../notebook/compare/words.ts";
import { savedFile } from "../../results/export/export-blob.ts";
import { type ExportFormat, exportRows } from "../../results/export/formats.ts";
import { groupName } from "../../results/group-name.ts";
import { columnNumberFormat, formatNumber, percentileLabel } from "../../values/format/number.ts";
import { useOnScreen } from "../cells/on-screen.ts";
import { Button, IconButton } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { Notice } from "../controls/notice.tsx";
import { download } from "../download.ts";
import styles from "./compare.module.css";

/** In pixels of a chart's text, which is a little smaller than the table's. */
const firstRows = 6;
const moreRows = 30;
const files = { csv: "CSV", json: "JSON", parquet: "Parquet" };

interface AnswersTableProps {
  comparison: Comparison;
  rows: ErrorRow[];
  measure: ErrorMeasure;
}

/** Every method's answer beside the exact one, with the worst of one method first. */
export const AnswersTable = memo(function AnswersTable(props: AnswersTableProps): ReactNode {
  const { comparison, rows, measure } = props;
  const [chosen, setLead] = useState(0);
  const [length, setLength] = useState(firstRows);
  const [failure, setFailure] = useState<string>();
  const lead = chosen < comparison.methods.length ? chosen : 0;
  useOnScreen("answers", { lead, length });
  const sorted = useMemo(() => worstFirst(rows, lead, measure), [rows, lead, measure]);

  const save = async (format: ExportFormat): Promise<void> => {
    try {
      const pieces = exportRows(answerTable(comparison, sorted), format);
      download(`${comparison.cell.value} compared.${format}`, await savedFile(pieces, format));
      setFailure(undefined);
    } catch (error) {
      setFailure(`Nothing was exported. ${toFailure(error).message}`);
    }
  };

  return (
    <div>
      <div className={styles.head}>
        <h3>Answers, worst {measure} error first</h3>
        <span className="note">Under each answer: value error · rank error</span>
        <Menu
          trigger={<IconButton icon={Download} label="Export answers" />}
          items={(Object.keys(files) as (keyof typeof files)[]).map((format) => ({
            label: `Save as ${files[format]}`,
            onSelect: () => void save(format),
          }))}
        />
      </div>
      <AnswerRows
        comparison={comparison}
        rows={sorted.slice(0, length)}
        lead={lead}
        onLead={setLead}
      />
      {rows.length > firstRows && (
        <div className={styles.head}>
          <span className="note">
            {formatNumber(Math.min(length, rows.length))} of {formatNumber(rows.length)} rows
          </span>
          {length > firstRows && (
            <Button look="quiet" onClick={() => setLength(firstRows)}>
              Show fewer
            </Button>
          )}
          <Button
            look="quiet"
            disabled={length >= rows.length}
            onClick={() => setLength(length + moreRows)}
          >
            Show more
          </Button>
        </div>
      )}
      {failure && <Notice tone="error">{failure}</Notice>}
    </div>
  );
});

interface AnswerRowsProps {
  comparison: Comparison;
  rows: ErrorRow[];
  /** The method that the rows are sorted by. */
  lead: number;
  /** Absent in a report. */
  onLead?: (method: number) => void;
}

export function AnswerRows({ comparison, rows, lead, onLead }: AnswerRowsProps): ReactNode {
  const { compared, methods } = comparison;
  const answered = [...methods.entries()].filter(([, { answers }]) => answers);
  return (
    <div className={styles.table} role="group" aria-label="Answers side by side" tabIndex={0}>
      <table aria-label="Answers">
        <thead>
          <tr>
            <th>{compared.keys.map(({ name }) => name).join(" · ") || "Group"}</th>
            <th>Percentile</th>
            <th>Exact</th>
            {answered.map(([index, { label }]) => (
              <th key={index} aria-sort={index === lead ? "descending" : undefined}>
                {onLead ? (
                  <button type="button" title="Show its worst first" onClick={() => onLead(index)}>
                    {index === lead && <ArrowDown size={12} aria-hidden />}
                    {label}
                  </button>
                ) : (
                  label
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ group, q, exact, judged }, place) => {
            const format = columnNumberFormat([
              exact,
              ...judged.flatMap((each) => each?.answer ?? []),
            ]);
            const name = groupName(compared.keys, group.key) || "All rows";
            return (
              <tr key={place}>
                <th scope="row">
                  <span className={styles.name}>{name}</span>{" "}
                  <small>n = {formatNumber(group.sorted.length)}</small>
                </th>
                <td>{percentileLabel(q)}</td>
                <td title={String(exact)}>{format(exact)}</td>
                {answered.map(([index]) => {
                  const each = judged[index];
                  if (!each) return <td key={index}>–</td>;
                  const errors = `${errorText(each.value)} · ${errorText(each.rank)}`;
                  return (
                    <td key={index} title={String(each.answer)}>
                      {format(each.answer)} <small>{each.value === 0 ? "exact" : errors}</small>
                    </td>
                  );
                })}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
