import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

const packageFolder = /^[^\0].*\/node_modules\/(@[^/]+\/)?[^/]+/;

/** Gathers the packages in every bundle. Vite's own `build.license` leaves out the workers'. */
export class Licenses {
  readonly #folders = new Set<string>();

  readonly plugin: Plugin = {
    name: "foldbook:licenses",
    moduleParsed: ({ id }) => {
      const folder = packageFolder.exec(id)?.[0];
      if (folder) this.#folders.add(folder);
    },
  };

  toText(): string {
    const notices = new Set([...this.#folders].map(noticeOf).sort());
    return ["Foldbook includes the following software.", ...notices].join(
      `\n\n${"-".repeat(80)}\n\n`,
    );
  }
}

function noticeOf(folder: string): string {
  const read = (file: string) => readFileSync(join(folder, file), "utf8").trim();
  const { name, version, license, repository } = JSON.parse(read("package.json"));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((file) => file.isFile() && /^(licen[cs]e|copying|notice)/i.test(file.name))
    .map((file) => read(file.name));
  const heading = `${name} ${version} (${license})\n${repository?.url ?? repository ?? ""}`;
  return [heading.trim(), ...texts].join("\n\n");
}
