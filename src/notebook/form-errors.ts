import { toFailure } from "../engine/failure.ts";
import type { Filter } from "../results/filters.ts";
import { findByName } from "../values/columns.ts";
import { formatCount, formatList } from "../values/plural.ts";
import type { TableInfo } from "../values/rows.ts";

/** What a cell without SQL of its own was told to do. */
export interface Form {
  table: TableInfo;
  filters?: Filter[];
  aggregates?: { function: string; columns: string[] }[];
}

/** Runs a form's work. DuckDB's complaints about SQL that the user never saw become sentences. */
export async function inFormsWords<Result>(form: Form, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (cause) {
    const sentence = formSentence(form, toFailure(cause).message);
    throw sentence ? new Error(sentence, { cause }) : cause;
  }
}

/** Undefined for a message that is in the user's words already. */
export function formSentence(form: Form, message: string): string | undefined {
  const [, unknown] = /^Unknown function: (.+) does not exist\./.exec(message) ?? [];
  if (unknown) return `There is no function named ${unknown}. Choose another, or define it.`;
  const [, complaint] =
    /^(?:Binder|Catalog|Conversion|Parser|Not implemented) Error: (.*)/.exec(message) ?? [];
  if (!complaint) return undefined;
  const said = complaint.replace(/\.? You might need.*|[.!]$/, "");
  return (
    aboutAggregate(form, complaint) ??
    aboutFilter(form, complaint) ??
    `These settings do not suit the columns of ${form.table.name}. Choose other columns. DuckDB said: ${said}.`
  );
}

function aboutAggregate({ table, aggregates = [] }: Form, complaint: string): string | undefined {
  const typed = aggregates.map((aggregate) => {
    const columns = aggregate.columns.map((name) => findByName(table.columns, name));
    const types = columns.map((column) => column?.type).join(", ");
    return {
      name: aggregate.function,
      columns,
      call: `${aggregate.function}(${types})`.toLowerCase(),
    };
  });
  const lower = complaint.toLowerCase();
  const found =
    typed.find(({ call }) => lower.includes(call)) ??
    typed.find(({ name }) => lower.includes(`${name.toLowerCase()}(`));
  if (!found) return undefined;
  const { name, columns } = found;
  const held = columns.map((it) =>
    it ? `${it.name}, which holds ${it.kind === "text" ? "text" : it.type}` : "a whole row",
  );
  if (columns.length === 1)
    return `${name} cannot be worked out from ${held[0]}. Choose another column, or another aggregate.`;
  const list = held.length > 0 ? `: ${formatList(held)}` : "";
  return `${name} cannot be worked out from ${formatCount(columns.length, "column")}${list}. Choose other columns, or another aggregate.`;
}

function aboutFilter({ table, filters = [] }: Form, complaint: string): string | undefined {
  const filter = filters.find(({ value }) =>
    [`"${value.trim()}"`, `'${value}'`].some((it) => complaint.includes(it)),
  );
  const column = filter && findByName(table.columns, filter.column);
  return (
    column &&
    `The filter on ${column.name} needs a value of its type, ${column.type}, not “${filter.value}”.`
  );
}
