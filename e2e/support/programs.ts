import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";

/** The first that exists. Each is a name on PATH, or a path. */
export function findProgram(names: string[]) {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const placesOf = (name: string) =>
    /[/\\]/.test(name) ? [resolve(name)] : folders.map((folder) => resolve(folder, name));
  return names.flatMap(placesOf).find(existsSync);
}

/** The command that installs a Debian package, if this user can. */
export function aptCommand(name: string) {
  if (process.getuid?.() !== 0 || !existsSync("/usr/bin/apt-get")) return undefined;
  return `apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y ${name}`;
}

export function run(command: string) {
  console.error(`The browser tests lack a program. Running: ${command}`);
  spawnSync(command, { shell: true, stdio: ["ignore", 2, 2] });
}
