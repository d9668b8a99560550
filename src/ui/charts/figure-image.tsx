import interFont from "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2?inline";
import { renderToStaticMarkup } from "react-dom/server";
import { colors } from "../../results/figure/colors.ts";
import type { Figure } from "../../results/figure/figure.ts";
import { imageLayout } from "../../results/figure/image-layout.ts";
import { Drawing, Marks } from "./drawing.tsx";

const pngScale = 2;
const css = `@font-face{font-family:Inter;font-weight:100 900;src:url(${interFont})}
text{font-variant-numeric:tabular-nums}`;

/** A figure with its title, scope, legend and note, as an image that needs nothing of the app. */
export async function figureImage(
  figure: Figure,
  scope: string,
  format: "svg" | "png",
): Promise<Blob> {
  // A name in the data may hold control characters, which XML has no way to write.
  const xml = withThemeColors(figureSvg(figure, scope)).replace(/\p{Cc}/gu, " ");
  if (format === "svg") return new Blob([xml], { type: "image/svg+xml" });

  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(xml)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * pngScale, image.height * pngScale);
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

function figureSvg(figure: Figure, scope: string): string {
  const { width, height, caption, origin } = imageLayout(figure, scope);
  return renderToStaticMarkup(
    <svg
      xmlns="http://www.w3.org/2000/svg"
      {...{ width, height }}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      fontFamily="Inter, Helvetica, Arial, sans-serif"
    >
      <title>{figure.title}</title>
      <style>{css}</style>
      <rect {...{ width, height }} fill={colors.surface} />
      <Marks marks={caption} />
      <g transform={`translate(${origin})`}>
        <Drawing figure={figure} />
      </g>
    </svg>,
  );
}

/** Replaces the app's colour variables with what they are in the current theme. */
function withThemeColors(svg: string): string {
  const probe = document.body.appendChild(document.createElement("span"));
  const resolved = svg.replace(/(?<= (?:fill|stroke)=")[^"]*var\([^"]*/g, (color) => {
    probe.style.color = color;
    return getComputedStyle(probe).color;
  });
  probe.remove();
  return resolved;
}
