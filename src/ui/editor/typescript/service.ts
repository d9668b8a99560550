import ts from "typescript";
import type { Explanation } from "../explanation.ts";
import { files, paths } from "./files.ts";

interface Span {
  from: number;
  to: number;
}

export interface Suggestion {
  label: string;
  /** Lower comes first. */
  rank: number;
}

const options: ts.CompilerOptions = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  moduleDetection: ts.ModuleDetectionKind.Force,
  paths: { foldbook: [paths.api] },
  types: [],
  strict: true,
  // Code pasted from JavaScript runs, so it is no error.
  noImplicitAny: false,
  allowImportingTsExtensions: true,
  noEmit: true,
};

/** TypeScript's answers about a cell. Every question brings its source, so cells share one service. */
export class TypeScriptService {
  #source = "";
  #version = 0;
  readonly #service = ts.createLanguageService({
    getCompilationSettings: () => options,
    getScriptFileNames: () => [paths.cell, paths.globals],
    getScriptVersion: (path) => (path === paths.cell ? String(this.#version) : "0"),
    getScriptSnapshot: (path) => {
      const text = this.#read(path);
      return text === undefined ? undefined : ts.ScriptSnapshot.fromString(text);
    },
    getCurrentDirectory: () => "/",
    getDefaultLibFileName: () => paths.library,
    fileExists: (path) => this.#read(path) !== undefined,
    readFile: (path) => this.#read(path),
  });

  errors(source: string): (Span & { message: string })[] {
    const service = this.#about(source);
    const syntactic = service.getSyntacticDiagnostics(paths.cell);
    const found = syntactic.length > 0 ? syntactic : service.getSemanticDiagnostics(paths.cell);
    return found.map(({ start = 0, length = 0, messageText }) => ({
      from: start,
      to: start + length,
      message: ts.flattenDiagnosticMessageText(messageText, "\n"),
    }));
  }

  suggest(source: string, position: number): Suggestion[] {
    const found = this.#about(source).getCompletionsAtPosition(paths.cell, position, {});
    return (found?.entries ?? [])
      .filter(({ kind }) => kind !== ts.ScriptElementKind.warning)
      .map(({ name, sortText }) => ({ label: name, rank: Number(/\d+/.exec(sortText)?.[0] ?? 0) }));
  }

  explainSuggestion(source: string, position: number, label: string): Explanation | undefined {
    const service = this.#about(source);
    const details = service.getCompletionEntryDetails(
      paths.cell,
      position,
      label,
      {},
      undefined,
      {},
      undefined,
    );
    return details && details.kind !== ts.ScriptElementKind.keyword
      ? explanationOf(details)
      : undefined;
  }

  explain(source: string, position: number): (Span & Explanation) | undefined {
    const info = this.#about(source).getQuickInfoAtPosition(paths.cell, position);
    if (!info) return undefined;
    const { start, length } = info.textSpan;
    return { from: start, to: start + length, ...explanationOf(info) };
  }

  #about(source: string): ts.LanguageService {
    if (source !== this.#source) this.#version++;
    this.#source = source;
    return this.#service;
  }

  #read(path: string): string | undefined {
    return path === paths.cell ? this.#source : files.get(path);
  }
}

function explanationOf(
  info: Pick<ts.QuickInfo, "displayParts" | "documentation" | "tags">,
): Explanation {
  const text = ts.displayPartsToString;
  return {
    code: text(info.displayParts)
      .replace(/^\(alias\) ([^]*?)\n(import|export) \w+$/, "$1")
      .replace(/\n\s*/g, " "),
    text: text(info.documentation),
    example: text(info.tags?.find(({ name }) => name === "example")?.text),
  };
}
