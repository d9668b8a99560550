// All that the compiler may read. It is bundled, so checking needs no network.

const libraries = import.meta.glob<string>(
  [
    "../../../../node_modules/typescript/lib/lib.{es5,decorators*,es201*,es202[0-3]*}.d.ts",
    "!**/*.full.d.ts",
  ],
  { query: "?raw", import: "default", eager: true, exhaustive: true },
);

/** The API's own source, so that its types and TSDoc in the editor cannot drift from it. */
const api = import.meta.glob<string>(
  [
    "../../../{values,sketch,aggregate,functions/laws}/**/*.ts",
    "../../../functions/{api,check}.ts",
  ],
  { query: "?raw", import: "default", eager: true },
);

/** What functions have beyond the language, in the browser and in Node alike. */
const globals = `
declare const console: Record<"log" | "info" | "warn" | "error" | "debug" | "table" | "dir", (...data: unknown[]) => void>;
declare const performance: { /** Milliseconds, for timing. */ now(): number };
declare function structuredClone<T>(value: T): T;
declare function atob(base64: string): string;
declare function btoa(bytes: string): string;
declare class TextEncoder { encode(text: string): Uint8Array<ArrayBuffer> }
declare class TextDecoder { constructor(encoding?: string); decode(bytes: Uint8Array): string }`;

export const paths = {
  library: "/lib.es2023.d.ts",
  globals: "/globals.d.ts",
  api: "/foldbook/functions/api.ts",
  cell: "/cell.ts",
};

export const files = new Map([
  ...Object.entries(libraries).map(([path, text]) => [path.replace(/.*\//, "/"), text] as const),
  ...Object.entries(api).map(
    ([path, text]) => [path.replace(/^(\.\.\/)+/, "/foldbook/"), text] as const,
  ),
  [paths.globals, globals],
]);
