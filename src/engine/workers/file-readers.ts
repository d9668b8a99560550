// A script of its own, which the DuckDB worker is given when the first file comes.
export { loadTable } from "../../sql/load/load-table.ts";
