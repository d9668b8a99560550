/** Replays a Delta table's log, as the Delta Transaction Log Protocol describes it. */
import { parquetMetadataAsync, parquetReadObjects, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { z } from "zod";
import { parquetFile } from "../formats/parquet.ts";
import { damaged, inFile, Refusal } from "../refusal.ts";
import type { NamedFile } from "../request.ts";

const texts = z.record(z.string(), z.string().nullish());
const fileSchema = z.object({
  path: z.string(),
  partitionValues: texts.nullish(),
  deletionVector: z
    .object({ pathOrInlineDv: z.string().nullish(), offset: z.number().nullish() })
    .nullish(),
});
const actionSchema = z.object({
  add: fileSchema.nullish(),
  remove: fileSchema.nullish(),
  sidecar: z.object({}).nullish(),
  protocol: z
    .object({ minReaderVersion: z.number(), readerFeatures: z.array(z.string()).nullish() })
    .nullish(),
  metaData: z
    .object({
      schemaString: z.string(),
      partitionColumns: z.array(z.string()),
      configuration: texts.nullish(),
    })
    .nullish(),
});
const tableSchema = z.object({
  fields: z.array(z.object({ name: z.string(), type: z.unknown() })),
});

type Action = z.infer<typeof actionSchema>;
type FileAction = z.infer<typeof fileSchema>;

/** The table at its latest version. */
export interface DeltaSnapshot {
  version: number;
  /** Every column, with Delta's name for its type. A nested type has none. */
  columns: { name: string; type?: string; isPartition: boolean }[];
  files: FileAction[];
  /** The paths of files that earlier versions had. */
  removed: Set<string>;
}

/** Features that change nothing for this reader, or that are refused only where they are used. */
const knownFeatures =
  /^(timestampNtz|vacuumProtocolCheck|v2Checkpoint|deletionVectors|columnMapping|typeWidening|variantType)(-preview)?$/;

/** `log` has the commits and checkpoints of one table. */
export async function readDeltaLog(log: NamedFile[]): Promise<DeltaSnapshot> {
  const { version, replayed } = filesToReplay(log);
  const live = new Map<string, FileAction>();
  const removed = new Set<string>();
  let { protocol, metaData }: Action = {};
  // A file that gains a deletion vector is added and removed in one commit, in either order.
  const idOf = ({ path, deletionVector: vector }: FileAction): string =>
    JSON.stringify([path, vector?.pathOrInlineDv || null, vector?.offset || null]);
  for (const file of replayed) {
    for (const action of await inFile(file.name, () => actionsIn(file))) {
      if (action.sidecar) throw unread("checkpoints with sidecar files");
      protocol = action.protocol ?? protocol;
      metaData = action.metaData ?? metaData;
      if (action.add) live.set(idOf(action.add), action.add);
      if (action.remove) live.delete(idOf(action.remove));
      if (action.remove) removed.add(action.remove.path);
    }
  }
  if (!protocol || !metaData) throw incomplete("the table's schema");

  const files = [...live.values()];
  const feature = protocol.readerFeatures?.find((name) => !knownFeatures.test(name));
  if (feature) throw unread(`the feature ${feature}`);
  if (protocol.minReaderVersion > 3) throw unread(`reader version ${protocol.minReaderVersion}`);
  if (files.some((file) => file.deletionVector?.pathOrInlineDv)) throw unread("deletion vectors");
  const mapping = metaData.configuration?.["delta.columnMapping.mode"] ?? "none";
  if (mapping !== "none") throw unread("column mapping");
  if (files.some(({ path }) => /^(\/|\w+:\/)/.test(path))) {
    throw unread("files outside its folder, as a shallow clone does");
  }

  const { partitionColumns, schemaString } = metaData;
  const { fields } = await inFile("The Delta table's schema", async () =>
    unlessDamaged(() => tableSchema.parse(JSON.parse(schemaString))),
  );
  const columns = fields.map(({ name, type }) => ({
    name,
    type: typeof type === "string" ? type : undefined,
    isPartition: partitionColumns.includes(name),
  }));
  return { version, columns, files, removed };
}

/** The last whole checkpoint, and every commit after it. */
function filesToReplay(log: NamedFile[]): { version: number; replayed: NamedFile[] } {
  const commits = new Map<number, NamedFile>();
  const checkpoints = new Map<string, NamedFile[]>();
  let [start, replayed]: [number, NamedFile[]] = [-1, []];
  let latest = -1;
  for (const file of log) {
    const [digits, kind, ...rest] = file.name.slice(file.name.lastIndexOf("/") + 1).split(".");
    const version = Number(digits);
    if (kind === "json") commits.set(version, file);
    else if (kind !== "checkpoint") continue;
    latest = Math.max(latest, version);
    if (kind === "json") continue;
    // A checkpoint in several parts is VERSION.checkpoint.PART.PARTS.parquet.
    const count = rest.length === 3 ? Number(rest[1]) : 1;
    const parts = [...(checkpoints.get(`${version} ${count}`) ?? []), file];
    checkpoints.set(`${version} ${count}`, parts);
    if (parts.length === count && version > start) [start, replayed] = [version, parts];
  }
  for (let version = start + 1; version <= latest; version++) {
    const commit = commits.get(version);
    if (!commit) throw incomplete(`version ${version}`);
    replayed.push(commit);
  }
  return { version: latest, replayed };
}

function actionsIn({ name, blob }: NamedFile): Promise<Action[]> {
  return unlessDamaged(async () => {
    if (name.endsWith(".json")) {
      const lines = (await blob.text()).split("\n").filter((line) => line.trim());
      if (lines.length === 0) throw new Error("it is empty");
      return lines.map((line) => actionSchema.parse(JSON.parse(line)));
    }
    const file = parquetFile(blob);
    const metadata = await parquetMetadataAsync(file);
    const names = parquetSchema(metadata).children.map(({ element }) => element.name);
    const columns = names.filter((column) => column in actionSchema.shape);
    const rows = await parquetReadObjects({ file, metadata, columns, compressors });
    return rows.map((row) => actionSchema.parse(row));
  });
}

async function unlessDamaged<Result>(read: () => Result | Promise<Result>): Promise<Result> {
  try {
    return await read();
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw damaged("a part of a Delta log", error);
    throw new Refusal("is not what a Delta log holds. Copy the table's folder again.");
  }
}

function unread(what: string): Error {
  return new Error(
    `The folder is a Delta table that uses ${what}, which cannot be read. ` +
      "Save the table's rows as Parquet, and load that.",
  );
}

export function incomplete(what: string): Error {
  return new Error(`The folder is a Delta table that lacks ${what}. Copy the whole folder again.`);
}
