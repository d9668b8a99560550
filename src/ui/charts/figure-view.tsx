import { ImageDown } from "lucide-react";
import {
  type ReactNode,
  startTransition,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import type { Figure } from "../../results/figure/figure.ts";
import { IconButton } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { Notice } from "../controls/notice.tsx";
import { download } from "../download.ts";
import styles from "./chart.module.css";
import { Legend } from "./drawing.tsx";
import { useFigureScope } from "./figure-scope.tsx";
import { Surface } from "./surface.tsx";
import type { Exploring } from "./use-gestures.ts";

interface FigureViewProps {
  /** Makes the figure for a width. It runs again whenever it is a new function. */
  figure: (width: number) => Figure;
  exploring?: Exploring;
  /** Also says on screen which rows it is drawn from, as its saved image always does. */
  showsScope?: boolean;
  /** Controls to show beside the title. */
  children?: ReactNode;
}

/** A figure as wide as its place, with its title, legend and note, and a menu that saves it. */
export function FigureView({
  figure: figureFor,
  exploring,
  showsScope,
  children,
}: FigureViewProps): ReactNode {
  const titleId = useId();
  const scope = useFigureScope();
  const frame = useRef<HTMLElement>(null);
  const [width, setWidth] = useState(0);
  const [failure, setFailure] = useState<string>();
  const figure = useMemo(() => (width > 0 ? figureFor(width) : undefined), [figureFor, width]);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      // As a transition, Recharts' layout is done in slices, and the page answers between them.
      if (contentRect.width > 0) startTransition(() => setWidth(Math.floor(contentRect.width)));
    });
    observer.observe(frame.current!);
    return () => observer.disconnect();
  }, []);

  const save = async (shown: Figure, format: "svg" | "png"): Promise<void> => {
    try {
      const { figureImage } = await import("./figure-image.tsx");
      download(`${shown.title}.${format}`, await figureImage(shown, scope, format));
      setFailure(undefined);
    } catch (error) {
      setFailure(`The chart was not saved. ${error instanceof Error ? error.message : error}`);
    }
  };

  return (
    <figure className={styles.frame} aria-labelledby={titleId} ref={frame}>
      {figure && (
        <>
          <div className={styles.head}>
            <span className={styles.title} id={titleId}>
              {figure.title}
            </span>
            <div className={styles.controls}>
              {children}
              <Menu
                trigger={<IconButton icon={ImageDown} label="Save chart" />}
                items={[
                  { label: "Save as SVG", onSelect: () => void save(figure, "svg") },
                  { label: "Save as PNG", onSelect: () => void save(figure, "png") },
                ]}
              />
            </div>
          </div>
          {showsScope && scope && <p className="fine-print">{scope}</p>}
          <Legend items={figure.legend} />
          <div className={styles.plot}>
            {figure.height > 0 && <Surface figure={figure} exploring={exploring} />}
          </div>
          {figure.note && <p className="fine-print">{figure.note}</p>}
        </>
      )}
      {failure && <Notice tone="error">{failure}</Notice>}
    </figure>
  );
}
