import interFont from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline";
import type { ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import type { Engine } from "../../engine/engine.ts";
import type { Notebook } from "../../notebook/notebook.ts";
import type { RunState } from "../../notebook/run/run-state.ts";
import { formatCount } from "../../values/plural.ts";
import proseCss from "../cells/prose.module.css?inline";
import compareCss from "../compare/compare.module.css?inline";
import elementsCss from "../styles/elements.css?inline";
import patternsCss from "../styles/patterns.css?inline";
import tokensCss from "../styles/tokens.css?inline";
import { cellSection } from "./cell-section.tsx";
import reportCss from "./report.css?inline";

/** The report holds no script. This keeps it from loading or running anything, wherever it is opened. */
const policy = "default-src 'none'; style-src 'unsafe-inline'; font-src data:";
const fontCss = `@font-face{font-family:"Inter Variable";font-weight:100 900;src:url(${interFont})}`;
const css = [tokensCss, elementsCss, patternsCss, proseCss, compareCss, reportCss, fontCss].join(
  "",
);

/** A notebook that has run, with its tables and charts, as one page that needs no other file. */
export async function htmlReport(
  notebook: Notebook,
  state: RunState,
  engine: Engine,
): Promise<string> {
  const sections: ReactNode[] = [];
  for (const entry of notebook.cells) {
    sections.push(await cellSection(entry, { state, engine }));
  }
  const sources = notebook.data.map(({ table, files }) => {
    const rowCount = state.tables.find(({ name }) => name === table)?.rowCount;
    const size = rowCount === undefined ? "not loaded" : formatCount(rowCount, "row");
    return `${table} (${files.join(", ")}; ${size})`;
  });
  const page = (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="Content-Security-Policy" content={policy} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{notebook.title}</title>
        <style dangerouslySetInnerHTML={{ __html: css }} />
      </head>
      <body>
        <header>
          <h1>{notebook.title}</h1>
          {sources.length > 0 && <p className="note">Data: {sources.join(", ")}</p>}
        </header>
        <main className="stack">{sections}</main>
        <footer className="note">
          Made with Foldbook, in {formatCount(notebook.partitions, "partition")}.
        </footer>
      </body>
    </html>
  );
  return `<!doctype html>\n${renderToStaticMarkup(page)}\n`;
}
