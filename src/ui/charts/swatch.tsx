import type { ReactNode } from "react";

/** How a series looks. */
export interface Mark {
  shape: "band" | "line" | "dashed" | "dot" | "tick";
  color: string;
  opacity?: number;
  /** Of a band, in pixels. */
  thickness?: number;
}

export interface LegendItem extends Mark {
  label: string;
}

export function Swatch({ shape, color, opacity, thickness = 10 }: Mark): ReactNode {
  const dashes = shape === "dashed" ? "4 2" : undefined;
  return (
    <svg width={16} height={14} aria-hidden>
      <g fill={color} opacity={opacity}>
        {shape === "band" && <rect y={7 - thickness / 2} width={16} height={thickness} rx={1.5} />}
        {shape === "dot" && <circle cx={8} cy={7} r={3.5} />}
        {shape === "tick" && <rect x={6.75} width={2.5} height={14} rx={1} />}
        {(shape === "line" || shape === "dashed") && (
          <path d="M0 7H16" stroke={color} strokeWidth={2} strokeDasharray={dashes} />
        )}
      </g>
    </svg>
  );
}
