import { loadFiles } from "../../ingest/load.ts";
import type { ImportReport, LoadRequest } from "../../ingest/request.ts";
import type { TaskOptions } from "../../values/task.ts";
import type { Database } from "../database.ts";
import { DuckDbStagingTable } from "./staging-table.ts";

/** Reads files into a table. A table of that name is replaced only if the load succeeds. */
export function loadTable(
  database: Database,
  request: LoadRequest,
  options: TaskOptions = {},
): Promise<ImportReport> {
  return loadFiles(new DuckDbStagingTable(database), request, options);
}
