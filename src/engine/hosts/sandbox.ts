import type { RunningWorker } from "./host.ts";

/** Workers inherit this policy. With no `connect-src` they can open no connection of any kind. */
const policy = "default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:";

/** All that runs in the frame itself: it starts and ends workers, and never listens to them. */
const frameDocument = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="${policy}">
<script>
  const workers = new Map();
  addEventListener("message", ({ source, ports: [control] }) => {
    if (source !== parent) return;
    control.onmessage = ({ data: { start, script, end }, ports }) => {
      if (start) {
        const worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
        worker.postMessage(ports[0], ports);
        workers.set(start, worker);
      } else if (end) {
        workers.get(end).terminate();
        workers.delete(end);
      }
      control.postMessage("alive");
    };
  });
</script>`;

const pingInterval = 1000;
const pingsBeforeGivingUp = 8;

/**
 * A hidden frame with an origin of its own, so that the workers in it reach neither the network
 * nor the app's storage or page.
 */
export class Sandbox {
  readonly #frame = document.createElement("iframe");
  readonly #control: MessagePort;
  readonly #watchdog: ReturnType<typeof setInterval>;
  #lastWorker = 0;

  /**
   * A worker that exhausts its memory takes the frame's process with it, and no event says so.
   * `onCrash` is called when the frame has fallen silent.
   */
  constructor(onCrash: () => void) {
    const { port1, port2 } = new MessageChannel();
    this.#control = port1;

    let unanswered = 0;
    port1.onmessage = () => (unanswered = 0);
    this.#watchdog = setInterval(() => {
      if (++unanswered > pingsBeforeGivingUp) onCrash();
      else port1.postMessage({});
    }, pingInterval);

    const frame = this.#frame;
    frame.setAttribute("sandbox", "allow-scripts");
    frame.hidden = true;
    frame.title = "Sandbox for queries and functions";
    frame.srcdoc = frameDocument;
    frame.addEventListener("load", () => frame.contentWindow?.postMessage(null, "*", [port2]), {
      once: true,
    });
    document.body.append(frame);
  }

  /** `script` is a classic script: module workers do not start in such a frame. */
  startWorker(script: string): RunningWorker {
    const id = ++this.#lastWorker;
    const { port1, port2 } = new MessageChannel();
    this.#control.postMessage({ start: id, script }, [port2]);
    return { port: port1, terminate: () => this.#control.postMessage({ end: id }) };
  }

  close(): void {
    clearInterval(this.#watchdog);
    this.#control.close();
    this.#frame.remove();
  }
}
