import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

const command = fileURLToPath(new URL("../../dist/cli/foldbook.js", import.meta.url));

/** Starts the built command. */
export function startFoldbook(
  args: string[],
  options: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
) {
  if (!existsSync(command)) throw new Error("These tests run the built command: npm run build");
  return spawn(process.execPath, [command, ...args], options);
}

/** A temporary folder with these files, and a way to run the built command in it to its end. */
export function commandFolder(files: Record<string, string | Uint8Array> = {}) {
  const folder = mkdtempSync(join(tmpdir(), "foldbook-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);

  async function foldbook(...args: string[]) {
    const child = startFoldbook(args, { cwd: folder });
    const [stdout, stderr, [code]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "exit"),
    ]);
    return { stdout, stderr, code };
  }
  return { folder, foldbook };
}
