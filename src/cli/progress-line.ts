import type { Progress } from "../engine/engine.ts";
import { clipToWidth } from "../values/display-width.ts";

/** Work shorter than this shows nothing, in milliseconds. */
const quietTime = 400;
const barWidth = 20;

/** One line of progress that redraws itself on a terminal, and writes nothing anywhere else. */
export class ProgressLine {
  readonly #stream: NodeJS.WriteStream;
  #progress: Progress = { step: "Working" };
  #timer?: NodeJS.Timeout;
  #drawn = false;

  constructor(stream: NodeJS.WriteStream) {
    this.#stream = stream;
  }

  show(progress: Progress): void {
    this.#progress = progress;
    if (!this.#stream.isTTY || this.#timer) return;
    const start = performance.now();
    this.#timer = setInterval(() => this.#draw(performance.now() - start), 100).unref();
  }

  /** Call before printing anything else. */
  clear(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
    if (this.#drawn) this.#stream.write("\r\x1b[K");
    this.#drawn = false;
  }

  #draw(elapsed: number): void {
    if (elapsed < quietTime) return;
    const { step, share } = this.#progress;
    const parts = [
      step,
      ...(share === undefined ? [] : [bar(share)]),
      `${Math.floor(elapsed / 1000)} s`,
    ];
    this.#stream.write(
      `\r${clipToWidth(parts.join("  ").replace(/\p{Cc}/gu, " "), (this.#stream.columns || 80) - 1)}\x1b[K`,
    );
    this.#drawn = true;
  }
}

function bar(share: number): string {
  const filled = "█".repeat(Math.round(Math.max(0, share) * barWidth));
  return `${filled.padEnd(barWidth, "░")} ${Math.round(share * 100)}%`;
}
