import interFont from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline";
import type { ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import type { Engine, TaskOptions } from "../../engine/engine.ts";
import type { Drafts } from "../../notebook/drafts.ts";
import type { Notebook } from "../../notebook/notebook.ts";
import { passedQueries } from "../../notebook/passed-rows.ts";
import type { RunState } from "../../notebook/run/run-state.ts";
import { dataStepId } from "../../notebook/run/step.ts";
import { formatCount } from "../../values/plural.ts";
import type { OnScreen } from "../cells/on-screen.ts";
import proseCss from "../cells/prose.module.css?inline";
import compareCss from "../compare/compare.module.css?inline";
import findingsCss from "../explain/findings.module.css?inline";
import playerCss from "../lifecycle/player.module.css?inline";
import { hasFormulas } from "../markdown.ts";
import elementsCss from "../styles/elements.css?inline";
import patternsCss from "../styles/patterns.css?inline";
import tokensCss from "../styles/tokens.css?inline";
import { cellSection } from "./cell-section.tsx";
import { DataSection } from "./data-section.tsx";
import { Warning } from "./remarks.tsx";
import reportCss from "./report.css?inline";

/** The report holds no script. This keeps it from loading or running anything, wherever it is opened. */
const policy = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";
const fontCss = `@font-face{font-family:"Inter Variable";font-weight:100 900;src:url(${interFont})}`;
const css = [
  tokensCss,
  elementsCss,
  patternsCss,
  proseCss,
  compareCss,
  findingsCss,
  playerCss,
  reportCss,
  fontCss,
].join("");

export interface ReportOptions extends TaskOptions {
  hideCode?: boolean;
  /** About its data, beyond the notices of each import. */
  warnings?: string[];
  drafts?: Drafts;
  onScreenOf?: (cellId: string) => OnScreen;
}

/** What a notebook shows, as one page that needs no other file. It says what it leaves out. */
export async function htmlReport(
  notebook: Notebook,
  state: RunState,
  engine: Engine,
  { hideCode = false, warnings = [], drafts, onScreenOf, ...options }: ReportOptions = {},
): Promise<string> {
  const formulas = notebook.cells.some(
    ({ cell }) => cell.kind === "text" && hasFormulas(cell.source),
  )
    ? await import("../formulas/in-report.ts")
    : undefined;
  const context = { engine, options, hideCode, typeset: formulas?.typeset };
  const sections: ReactNode[] = [];
  const passedTo = (name: string) => passedQueries(name, notebook, state);
  for (const entry of notebook.cells) {
    const lastRun = { step: state.steps.get(entry.id), before: drafts?.get(entry.id)?.cell };
    const onScreen = { ...onScreenOf?.(entry.id) };
    sections.push(await cellSection(entry, lastRun, { ...context, onScreen, passedTo }));
    options.signal?.throwIfAborted();
  }
  const page = (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="Content-Security-Policy" content={policy} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{notebook.title}</title>
        <style dangerouslySetInnerHTML={{ __html: css + (formulas?.css ?? "") }} />
      </head>
      <body>
        <header className="stack">
          <h1>{notebook.title}</h1>
          {hideCode && <p className="note">The code is hidden in this report.</p>}
          {state.paused && (
            <Warning>The notebook was paused, so only some of its cells had run.</Warning>
          )}
          {notebook.data.map((source) => (
            <DataSection
              key={source.table}
              source={source}
              step={state.steps.get(dataStepId(source.table))}
            />
          ))}
          {warnings.map((warning) => (
            <Warning key={warning}>{warning}</Warning>
          ))}
        </header>
        <main className="stack">{sections}</main>
        <footer className="note">
          Made with Foldbook, in {formatCount(notebook.partitions, "partition")}. The notebook's
          time zone is {notebook.zone}.
        </footer>
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToStaticMarkup(page)}\n`;
}
