/** The built package and command, used as a user's project uses them. */
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const checkout = fileURLToPath(new URL("../../", import.meta.url));
export const releasesFolder = join(checkout, "tests/release/fixtures");

export function builtLibrary() {
  return import(/* @vite-ignore */ pathToFileURL(join(checkout, "dist/lib/index.js")).href);
}

/** Runs a script to its end. A failure rejects with all that the script printed. */
export function node(args: string[], cwd?: string) {
  return new Promise<{ stdout: string }>((resolve, reject) => {
    execFile(process.execPath, args, { cwd }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve({ stdout }),
    );
  });
}

export function foldbook(args: string[], cwd?: string) {
  return node([join(checkout, "dist/cli/foldbook.js"), ...args], cwd);
}

/** A temporary project that has a release's files, and this checkout installed as `foldbook`. */
export function projectOf(version: string) {
  const folder = mkdtempSync(join(tmpdir(), "foldbook-"));
  cpSync(join(releasesFolder, version), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(checkout, join(folder, "node_modules/foldbook"), "junction");
  return { folder, remove: () => rmSync(folder, { recursive: true }) };
}
