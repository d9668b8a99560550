/** The SVG of a figure's marks. The screen, a saved image and the report all come through here. */
import { memo, type ReactNode } from "react";
import { axesMarks } from "../../results/figure/axis-marks.ts";
import { colors } from "../../results/figure/colors.ts";
import type { Figure, LegendItem, Mark, SeriesLook, Paint } from "../../results/figure/figure.ts";
import { swatchMark } from "../../results/figure/marks.ts";
import { chartFontSize } from "../../results/figure/text-width.ts";

/** A figure's axes and marks, to be put in an `<svg>` of its size. */
export const Drawing = memo(function Drawing({ figure }: { figure: Figure }): ReactNode {
  return (
    <g data-drawing>
      <Marks marks={[...axesMarks(figure.axes), ...figure.marks]} />
    </g>
  );
});

export function Marks({ marks }: { marks: Mark[] }): ReactNode {
  return (
    <g fill="none" strokeLinejoin="round" fontSize={chartFontSize}>
      {marks.map(markElement)}
    </g>
  );
}

/** Lines and dots are one path, however many points they have. */
function markElement(mark: Mark, key: number): ReactNode {
  switch (mark.shape) {
    case "lines": {
      const d = mark.runs.map((run) => (run.length > 1 ? `M${run.join("L")}` : "")).join("");
      return d && <path key={key} d={d} {...paintOf(mark)} />;
    }
    case "dots": {
      const r = mark.radius;
      const circle = `m${-r} 0a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0z`;
      const d = mark.points.map((point) => `M${point}${circle}`).join("");
      return d && <path key={key} d={d} {...paintOf(mark)} />;
    }
    case "rect": {
      const { x, y, width, height, rx } = mark;
      return <rect key={key} {...{ x, y, width, height, rx }} {...paintOf(mark)} />;
    }
    case "text": {
      const { x, y, textAnchor, fill = colors.muted, fontSize, fontWeight, fontStyle } = mark;
      const look = { x, y, textAnchor, fill, fontSize, fontWeight, fontStyle };
      const transform = mark.vertical ? `rotate(-90 ${x} ${y})` : undefined;
      return (
        mark.text && (
          <text key={key} {...look} dy="0.35em" transform={transform}>
            {mark.fullText && <title>{mark.fullText}</title>}
            {mark.text}
          </text>
        )
      );
    }
  }
}

function paintOf({
  fill,
  fillOpacity,
  stroke,
  strokeWidth,
  strokeDasharray,
  opacity,
}: Paint): Paint {
  return { fill, fillOpacity, stroke, strokeWidth, strokeDasharray, opacity };
}

export function Swatch(look: SeriesLook): ReactNode {
  return (
    <svg width={16} height={14} aria-hidden>
      <Marks marks={[swatchMark(look, [8, 7])]} />
    </svg>
  );
}

export function Legend({ items }: { items: LegendItem[] }): ReactNode {
  if (items.length === 0) return null;
  return (
    <ul className="legend" aria-label="Legend">
      {items.map((item, index) => (
        <li key={index}>
          <Swatch {...item} />
          {item.label}
        </li>
      ))}
    </ul>
  );
}
