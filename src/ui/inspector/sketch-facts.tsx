import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { factsOf, filesOf } from "../../results/inspector/facts.ts";
import type { Sketch, SketchKind } from "../../sketch/sketch.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { download } from "../download.ts";
import styles from "./sketch-inspector.module.css";

interface SketchFactsProps {
  title: string;
  bytes: Uint8Array;
  kind: SketchKind;
  sketch: Sketch;
}

export function SketchFacts({ title, bytes, kind, sketch }: SketchFactsProps): ReactNode {
  return (
    <div className={styles.head}>
      <dl className={styles.facts}>
        {Object.entries(factsOf(kind, sketch, bytes)).map(([name, value]) => (
          <div key={name}>
            <dt className="caption">{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Menu
        trigger={<Button icon={Download}>Save bytes</Button>}
        items={filesOf(kind, sketch).map((file) => ({
          label: file.label,
          disabled: !file.bytes,
          onSelect: () =>
            download(`${title}.${file.extension}`, new Blob([Uint8Array.from(file.bytes!())])),
        }))}
      />
    </div>
  );
}
