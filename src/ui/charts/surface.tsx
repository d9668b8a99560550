import { createContext, memo, type ReactNode, use, useMemo } from "react";
import { ComposedChart, Line, Tooltip, XAxis, YAxis } from "recharts";
import type { Figure, Stop } from "../../results/figure/figure.ts";
import { brushMark, selectionMarks } from "../../results/figure/selection.ts";
import { hoveredMarks } from "../../results/figure/stops.ts";
import styles from "./chart.module.css";
import { Drawing, Marks, Swatch } from "./drawing.tsx";
import {
  type Exploring,
  type Gestures,
  isPointedAtInBothDirections,
  useGestures,
} from "./use-gestures.ts";

interface SurfaceProps {
  figure: Figure;
  exploring?: Exploring;
}

const SurfaceContext = createContext<(SurfaceProps & Omit<Gestures, "handlers">) | null>(null);

/** A figure on screen, with a tooltip at its stops. With `exploring`, its marks can be selected. */
export function Surface({ figure, exploring }: SurfaceProps): ReactNode {
  const { width, height, area, stops, description = figure.title } = figure;
  const inRows = figure.stopsBy === "row";
  const { handlers, ...state } = useGestures(figure, exploring);
  const { cursor } = state;
  const inPlane = exploring !== undefined && isPointedAtInBothDirections(figure);
  const places = stops.map(({ x, y = 0 }) => (inRows ? y : x));
  const help = [
    exploring?.picks ? "Arrow keys pick a group" : "Arrow keys move",
    figure.brush && "Shift and arrows select a range",
    "Enter opens it",
  ];
  return (
    <div {...(exploring && { className: styles.pickable, ...handlers })}>
      <SurfaceContext value={{ figure, exploring, ...state }}>
        <StopLayer
          {...{ width, height, area, inRows, inPlane }}
          places={inPlane ? [...new Set(places)].sort((a, b) => a - b) : places}
          label={exploring ? `${description}. ${help.filter(Boolean).join(". ")}.` : description}
          keysMoveTooltip={!exploring}
        />
      </SurfaceContext>
      {cursor && (
        <div
          className={styles.cursorTooltip}
          style={{
            ...(cursor.x < width / 2 ? { left: cursor.x + 14 } : { right: width - cursor.x + 14 }),
            ...((cursor.y ?? 0) < height / 2
              ? { top: (cursor.y ?? 0) + 8 }
              : { bottom: height - cursor.y! + 8 }),
          }}
        >
          <StopTooltip stop={cursor} />
        </div>
      )}
    </div>
  );
}

interface StopLayerProps extends Pick<Figure, "width" | "height" | "area"> {
  inRows: boolean;
  /** The tooltip is that of the stop under the pointer, and `places` only say where it goes. */
  inPlane: boolean;
  /** Each stop's pixel: down if they are rows, and otherwise across. */
  places: number[];
  label: string;
  keysMoveTooltip: boolean;
}

/**
 * Recharts follows the pointer and the keys, and places the tooltip. It is slow to lay a chart out
 * again, so the figure reaches its children through a context: while the stops stay where they are,
 * as they do under a slider, only the marks are redrawn.
 */
const StopLayer = memo(
  function StopLayer(props: StopLayerProps): ReactNode {
    const { width, height, area, inRows, inPlane, places, label, keysMoveTooltip } = props;
    const [right, bottom] = [area.x + area.width, area.y + area.height];
    const sides = inRows ? { left: 0, right: 0 } : { left: area.x, right: width - right };
    const axis = { type: "number", hide: true, allowDataOverflow: true } as const;
    const along = {
      ...axis,
      dataKey: "place",
      domain: inRows ? [area.y, bottom] : [area.x, right],
    };
    const across = { ...axis, domain: [0, 1] };
    return (
      <ComposedChart
        {...{ width, height }}
        layout={inRows ? "vertical" : "horizontal"}
        data={places.map((place) => ({ place, zero: 0 }))}
        margin={{ ...sides, top: area.y, bottom: height - bottom }}
        accessibilityLayer={keysMoveTooltip}
        role="application"
        tabIndex={0}
        aria-label={label}
      >
        <XAxis {...(inRows ? across : along)} />
        <YAxis {...(inRows ? along : across)} />
        <Content />
        {/* It is never seen, and gives the tooltip its places. */}
        <Line
          dataKey="zero"
          stroke="none"
          dot={places.length === 1 && { r: 0 }}
          activeDot={false}
          isAnimationActive={false}
        />
        <Tooltip
          isAnimationActive={false}
          wrapperStyle={{ zIndex: 5, outline: "none" }}
          cursor={!inPlane && <Cursor />}
          content={({ active, activeIndex }) =>
            active &&
            activeIndex != null && (
              <PointerTooltip index={inPlane ? undefined : Number(activeIndex)} />
            )
          }
        />
      </ComposedChart>
    );
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);

/** The stops' regions, the drawing over them, and the marks of what is selected. */
function Content(): ReactNode {
  const { figure, exploring, pointed, cursor = pointed, brush } = use(SurfaceContext)!;
  const selection = exploring?.selection;
  const regions = figure.stops.map((stop, index) => {
    if (!stop.region) return null;
    const { label, ...box } = stop.region;
    const isSelected = stop.id !== undefined && stop.id === selection?.id;
    const actions = exploring && {
      ...(exploring.picks && { role: "button", "aria-pressed": isSelected }),
      "data-selected": isSelected || stop === cursor || undefined,
      onClick: () => exploring.onPick(stop),
      onDoubleClick: () => exploring.onOpen(stop),
    };
    return <rect key={index} {...box} rx={4} role="img" aria-label={label} {...actions} />;
  });
  const selected = useMemo(
    () => (selection ? selectionMarks(figure, selection) : []),
    [figure, selection],
  );
  return (
    <>
      <g className={styles.regions}>{regions}</g>
      <g pointerEvents="none">
        <Drawing figure={figure} />
        <Marks
          marks={[
            ...(brush ? [brushMark(brush)] : selected),
            ...(cursor ? hoveredMarks(figure, cursor) : []),
          ]}
        />
      </g>
    </>
  );
}

/** Recharts gives it the index of the stop whose tooltip shows. */
function Cursor({ payloadIndex }: { payloadIndex?: string }): ReactNode {
  const { figure } = use(SurfaceContext)!;
  const stop = figure.stops.at(Number(payloadIndex));
  return <g pointerEvents="none">{stop && <Marks marks={hoveredMarks(figure, stop)} />}</g>;
}

/** It gives way to the tooltip of the keys, and to a drag. */
function PointerTooltip({ index }: { index?: number }): ReactNode {
  const { figure, pointed, cursor, brush } = use(SurfaceContext)!;
  const stop = index === undefined ? pointed : figure.stops.at(index);
  return stop && !cursor && !brush && <StopTooltip stop={stop} />;
}

/** Screen readers speak it as the keyboard moves it. */
function StopTooltip({ stop }: { stop: Stop }): ReactNode {
  return (
    <div className={styles.tooltip} role="status">
      <strong>{stop.title}</strong>
      {stop.lines.map(({ label, value, look }, at) => (
        <div key={at} className={styles.reading}>
          {look && <Swatch {...look} />}
          <span>{label}</span> <b>{value}</b>
        </div>
      ))}
    </div>
  );
}
