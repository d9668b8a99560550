/** The files of folders that come in, each named by its path, such as `sales/year=2024/part-0.csv`. */
import { isWanted } from "../../ingest/folders/table-folders.ts";

/** Call this during the drop event: afterwards its items are gone. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<File[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some(({ isDirectory }) => isDirectory)) return [...files];
  return wantedFiles((await Promise.all(entries.map(filesOf))).flat());
}

/** From an input that chooses a folder. */
export function chosenFolderFiles(files: File[]): File[] {
  return wantedFiles(files.map((file) => new File([file], file.webkitRelativePath)));
}

async function filesOf(entry: FileSystemEntry): Promise<File[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) =>
      (entry as FileSystemFileEntry).file(...settle),
    );
    return [new File([file], entry.fullPath.slice(1))];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A reader gives a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((...settle) =>
      reader.readEntries(...settle),
    );
    if (entries.length === 0) return files;
    for (const inner of entries) {
      if (isWanted(inner.name, entry.name)) files.push(...(await filesOf(inner)));
    }
  }
}

function wantedFiles(files: File[]): File[] {
  const wanted = files.filter(({ name }) =>
    name.split("/").every((entry, depth, path) => depth === 0 || isWanted(entry, path[depth - 1])),
  );
  if (wanted.length === 0) throw new Error("The folder holds no data files.");
  return wanted;
}
