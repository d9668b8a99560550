import interFont from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline";
import { chartFontSize, textWidth } from "../../results/figure/text-width.ts";

const margin = 20;
const lineHeight = 18;
const titleSize = 14;
const pngScale = 2;

/** What the page's style sheets say of a shape. Outside the app, attributes have to say it. */
const painted = [
  ...["fill", "fill-opacity", "opacity", "stroke", "stroke-opacity", "stroke-width"],
  ...["font-size", "font-weight", "text-anchor"],
];

/** Marks that only follow the pointer or the pick. */
const passing = ".recharts-tooltip-cursor, .recharts-active-dot, [data-screen-only]";

function element(name: string, attributes: object, text = ""): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, String(value));
  node.textContent = text;
  return node;
}

function standalone(svg: Element, x: number, y: number): SVGElement {
  const copy = svg.cloneNode(true) as Element;
  const originals = svg.querySelectorAll("*");
  copy.querySelectorAll("*").forEach((node, index) => {
    const style = getComputedStyle(originals[index]);
    for (const { name, value } of [...node.attributes]) {
      if (name === "style" || name === "tabindex") node.removeAttribute(name);
      else if (value.includes("var(--")) node.setAttribute(name, style.getPropertyValue(name));
    }
    if (node.matches("g, defs, title, desc, clipPath")) return;
    for (const name of painted) node.setAttribute(name, style.getPropertyValue(name));
  });
  for (const node of copy.querySelectorAll(passing)) node.remove();
  const group = element("g", { transform: `translate(${x} ${y})` });
  group.append(...copy.childNodes);
  return group;
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.match(/\S{1,40}\s*/gu) ?? []) {
    if (lines.length > 0 && textWidth(lines.at(-1) + word) <= width) lines.push(lines.pop() + word);
    else lines.push(word);
  }
  return lines.map((line) => line.trim());
}

interface Words {
  title: string;
  note?: string;
}

/** Lays out a frame's title, legend, chart and note as one SVG, in the colours now on screen. */
function compose(figure: HTMLElement, { title, note = "" }: Words): SVGElement {
  const chart = figure.querySelector(".recharts-wrapper > svg");
  if (!chart) throw new Error("It has nothing to show yet.");
  const { width, height } = chart.getBoundingClientRect();
  const probe = figure.appendChild(document.createElement("span"));
  const [ink, muted, paper] = ["--text", "--muted", "--surface"].map((token) => {
    probe.style.color = `var(${token})`;
    return getComputedStyle(probe).color;
  });
  probe.remove();

  const parts: SVGElement[] = [];
  let y = margin;
  for (const line of wrap(title, (width * chartFontSize) / titleSize / 1.05)) {
    const look = { fill: ink, "font-size": titleSize, "font-weight": 600 };
    parts.push(element("text", { x: margin, y: y + 12, ...look }, line));
    y += lineHeight + 4;
  }
  const small = (x: number, text: string): SVGElement =>
    element("text", { x, y: y + 11, fill: muted, "font-size": chartFontSize }, text);
  let x = 0;
  for (const item of figure.querySelectorAll("[data-legend-item]")) {
    const itemWidth = 21 + textWidth(item.textContent);
    if (x > 0 && x + itemWidth > width) [x, y] = [0, y + lineHeight];
    parts.push(standalone(item.querySelector("svg")!, margin + x, y));
    parts.push(small(margin + x + 21, item.textContent));
    x += itemWidth + 14;
  }
  if (x > 0) y += lineHeight + 4;
  parts.push(standalone(chart, margin, y));
  y += height + 6;
  for (const line of wrap(note, width)) {
    parts.push(small(margin, line));
    y += lineHeight;
  }

  const size = { width: Math.ceil(width + 2 * margin), height: Math.ceil(y + margin - 6) };
  const svg = element("svg", {
    ...size,
    viewBox: `0 0 ${size.width} ${size.height}`,
    role: "img",
    "font-family": "Inter, Helvetica, Arial, sans-serif",
  });
  const font = `@font-face{font-family:Inter;font-weight:100 900;src:url(${interFont})}`;
  svg.append(
    element("title", {}, title),
    element("style", {}, `${font}text{font-variant-numeric:tabular-nums}`),
    element("rect", { ...size, fill: paper }),
    ...parts,
  );
  return svg;
}

/** A `ChartFrame` as an image that needs nothing of the app. */
export async function chartImage(
  figure: HTMLElement,
  words: Words,
  format: "svg" | "png",
): Promise<Blob> {
  // A name in the data may hold control characters, which XML has no way to write.
  const xml = new XMLSerializer()
    .serializeToString(compose(figure, words))
    .replace(/\p{Cc}/gu, " ");
  if (format === "svg") return new Blob([xml], { type: "image/svg+xml" });

  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(xml)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * pngScale, image.height * pngScale);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}
