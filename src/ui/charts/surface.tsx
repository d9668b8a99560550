import {
  createContext,
  type KeyboardEvent,
  memo,
  type MouseEvent,
  type ReactNode,
  use,
} from "react";
import { ComposedChart, Line, Tooltip, XAxis, YAxis } from "recharts";
import type { Figure } from "../../results/figure/figure.ts";
import { hoveredMarks, pickedMarks, stopAfter, stopNear } from "../../results/figure/stops.ts";
import type { Picking } from "../results/use-picked-group.ts";
import styles from "./chart.module.css";
import { Drawing, Marks, Swatch } from "./drawing.tsx";

interface SurfaceProps {
  figure: Figure;
  picking?: Picking;
}

const SurfaceContext = createContext<SurfaceProps | null>(null);

/** A figure on screen, with a tooltip at its stops. With `picking`, clicks and keys pick a stop. */
export function Surface(props: SurfaceProps): ReactNode {
  const { figure, picking } = props;
  const { width, height, area, stops, description = figure.title } = figure;
  const inRows = figure.stopsBy === "row";
  const onClick = ({ clientX, clientY, currentTarget }: MouseEvent): void => {
    const { left, top, width: shownWidth } = currentTarget.getBoundingClientRect();
    // A cell that is being presented is enlarged.
    const scale = shownWidth / currentTarget.clientWidth;
    const id = stopNear(figure, [(clientX - left) / scale, (clientY - top) / scale])?.id;
    if (id !== undefined) picking?.onPick(id);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const picked = stops.find(({ id }) => id === picking?.id);
    const id = event.altKey ? undefined : stopAfter(figure, picked, event.key)?.id;
    if (id === undefined) return;
    picking?.onPick(id);
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <div {...(picking && { className: styles.pickable, onClick, onKeyDown })}>
      <SurfaceContext value={props}>
        <StopLayer
          {...{ width, height, area, inRows }}
          places={stops.map(({ x, y = 0 }) => (inRows ? y : x))}
          label={picking ? `${description}. Arrow keys pick a group.` : description}
          keysMoveTooltip={!picking}
        />
      </SurfaceContext>
    </div>
  );
}

interface StopLayerProps extends Pick<Figure, "width" | "height" | "area"> {
  inRows: boolean;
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
    const { width, height, area, inRows, places, label, keysMoveTooltip } = props;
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
          cursor={<Cursor />}
          content={({ active, activeIndex }) =>
            active && activeIndex != null && <StopTooltip index={Number(activeIndex)} />
          }
        />
      </ComposedChart>
    );
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);

/** The stops' regions, the drawing over them, and the mark of the picked stop. */
function Content(): ReactNode {
  const { figure, picking } = use(SurfaceContext)!;
  const picked = picking && figure.stops.find(({ id }) => id === picking.id);
  const regions = figure.stops.map(({ id, region }, index) => {
    if (!region) return null;
    const { label, ...box } = region;
    const button = picking &&
      id !== undefined && {
        role: "button",
        "aria-pressed": id === picking.id,
        onClick: () => picking.onPick(id),
      };
    return <rect key={index} {...box} rx={4} role="img" aria-label={label} {...button} />;
  });
  return (
    <>
      <g className={styles.regions}>{regions}</g>
      <g pointerEvents="none">
        <Drawing figure={figure} />
        {picked && <Marks marks={pickedMarks(figure, picked)} />}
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

/** Screen readers speak it as the keyboard moves it. */
function StopTooltip({ index }: { index: number }): ReactNode {
  const stop = use(SurfaceContext)!.figure.stops.at(index);
  if (!stop) return null;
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
