import { ImageDown } from "lucide-react";
import { startTransition, useId, useLayoutEffect, useRef, useState, type ReactNode } from "react";
import { IconButton } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { Notice } from "../controls/notice.tsx";
import { download } from "../download.ts";
import styles from "./chart.module.css";
import { Swatch, type LegendItem } from "./swatch.tsx";

interface ChartFrameProps {
  /** Names the figure and its saved file. */
  title: string;
  legend?: LegendItem[];
  /** What the reader must know to read it rightly: estimates, cut-offs, values left out. */
  note?: string;
  /** Shown beside the title. */
  controls?: ReactNode;
  /** Draws one Recharts chart of the given width. */
  children: (width: number) => ReactNode;
}

/** A chart with its title, legend and note, all of which go into the image that its menu saves. */
export function ChartFrame(props: ChartFrameProps): ReactNode {
  const { title, legend = [], note, controls, children } = props;
  const titleId = useId();
  const figure = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(0);
  const [failure, setFailure] = useState<string>();

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      // As a transition, Recharts' layout is done in slices, and the page answers between them.
      if (contentRect.width > 0) startTransition(() => setWidth(Math.floor(contentRect.width)));
    });
    observer.observe(figure.current!);
    return () => observer.disconnect();
  }, []);

  const save = async (format: "svg" | "png"): Promise<void> => {
    try {
      const { chartImage } = await import("./chart-image.ts");
      download(`${title}.${format}`, await chartImage(figure.current!, { title, note }, format));
      setFailure(undefined);
    } catch (error) {
      setFailure(`The chart was not saved. ${error instanceof Error ? error.message : error}`);
    }
  };

  return (
    <figure className={styles.frame} aria-labelledby={titleId} ref={figure}>
      <div className={styles.head}>
        <span className={styles.title} id={titleId}>
          {title}
        </span>
        <div className={styles.controls}>
          {controls}
          <Menu
            trigger={<IconButton icon={ImageDown} label="Save chart" />}
            items={[
              { label: "Save as SVG", onSelect: () => void save("svg") },
              { label: "Save as PNG", onSelect: () => void save("png") },
            ]}
          />
        </div>
      </div>
      {legend.length > 0 && (
        <ul className={styles.legend} aria-label="Legend">
          {legend.map((item, index) => (
            <li key={index} data-legend-item>
              <Swatch {...item} />
              {item.label}
            </li>
          ))}
        </ul>
      )}
      <div className={styles.plot}>{width > 0 && children(width)}</div>
      {note && <p className={styles.note}>{note}</p>}
      {failure && <Notice tone="error">{failure}</Notice>}
    </figure>
  );
}
