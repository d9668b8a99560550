import type { ReactNode } from "react";
import type { Figure } from "../../results/figure/figure.ts";
import { Drawing, Legend } from "../charts/drawing.tsx";
import { useFigureScope } from "../charts/figure-scope.tsx";

/** What a report's figures are made for. On a narrower page they shrink a little, and then scroll. */
export const reportWidth = 880;

/** Any smaller, and their text could not be read. */
const smallestScale = 0.8;

export function StaticFigure({ figure }: { figure: Figure }): ReactNode {
  const { title, legend, note, width, height } = figure;
  const scope = useFigureScope();
  return (
    <figure>
      <figcaption>{title}</figcaption>
      {scope && <p className="note">{scope}</p>}
      <Legend items={legend} />
      {height > 0 && (
        <div style={{ overflowX: "auto" }} tabIndex={0}>
          <svg
            className="plot"
            role="img"
            aria-label={title}
            viewBox={`0 0 ${width} ${height}`}
            style={{ minWidth: smallestScale * width }}
          >
            <Drawing figure={figure} />
          </svg>
        </div>
      )}
      <p className="note">{note}</p>
    </figure>
  );
}
