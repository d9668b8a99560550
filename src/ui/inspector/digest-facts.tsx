import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { readBytes } from "../../sketch/tdigest/read-bytes.ts";
import type { DigestLayout, TDigest } from "../../sketch/tdigest/tdigest.ts";
import { largestJavaInt } from "../../sketch/tdigest/write-bytes.ts";
import { formatNumber } from "../../values/format/number.ts";
import { Button } from "../controls/button.tsx";
import { Menu } from "../controls/menu.tsx";
import { download } from "../download.ts";
import styles from "./digest-inspector.module.css";

interface DigestFactsProps {
  title: string;
  bytes: Uint8Array;
  digest: TDigest;
}

export function DigestFacts({ title, bytes, digest }: DigestFactsProps): ReactNode {
  const { layout, compression } = readBytes(bytes);
  const facts = {
    Count: formatNumber(digest.count),
    ...(digest.count > 0 && { Min: formatNumber(digest.min, 6), Max: formatNumber(digest.max, 6) }),
    Centroids: formatNumber(digest.centroids.length),
    Compression: formatNumber(compression),
    Bytes: formatNumber(bytes.length),
    Layout: layout,
    Answers: digest.isExact ? "exact" : "estimates",
  };
  const save = (as: DigestLayout): void =>
    download(`${title}.${as}.tdigest`, new Blob([Uint8Array.from(digest.toBytes(as))]));
  return (
    <div className={styles.head}>
      <dl className={styles.facts}>
        {Object.entries(facts).map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
      </dl>
      <Menu
        trigger={<Button icon={Download}>Save bytes</Button>}
        items={[
          {
            label: "For Java's AVLTreeDigest",
            disabled: digest.count > largestJavaInt,
            onSelect: () => save("avl"),
          },
          { label: "For Java's MergingDigest", onSelect: () => save("merging") },
        ]}
      />
    </div>
  );
}
