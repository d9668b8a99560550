import { readdir, readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import type { ScriptName } from "./host.ts";

/** The built command runs the app's own scripts and Wasm, so the package holds each once. */
async function readAppAsset(prefix: string): Promise<Buffer<ArrayBuffer>> {
  const assets = new URL(/* @vite-ignore */ "../app/assets/", import.meta.url);
  const name = (await readdir(assets)).find((file) => file.startsWith(prefix));
  if (!name) throw new Error(`Foldbook's ${prefix} file is missing. Install or build it again.`);
  return readFile(new URL(name, assets));
}

export async function readScript(name: ScriptName): Promise<string> {
  if (import.meta.env?.PROD) return (await readAppAsset(name)).toString();
  const { bundleScript } = await import("./bundle.ts");
  const entry = new URL(/* @vite-ignore */ `../workers/${name}.ts`, import.meta.url);
  return (await bundleScript(fileURLToPath(entry))).code;
}

export async function readWasm(): Promise<Buffer<ArrayBuffer>> {
  if (import.meta.env?.PROD) return readAppAsset("duckdb-eh");
  const { duckDbWasmPath } = await import("./bundle.ts");
  return readFile(duckDbWasmPath);
}
