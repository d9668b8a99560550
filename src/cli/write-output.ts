import { writeFile } from "node:fs/promises";

export async function writeOutput(path: string, content: string | Uint8Array): Promise<void> {
  await writeFile(path, content).catch((cause: NodeJS.ErrnoException) => {
    const reason = { ENOENT: "its folder does not exist", EISDIR: "it is a folder" }[cause.code!];
    throw new Error(`${path} could not be written: ${reason ?? cause.message}.`, { cause });
  });
}
