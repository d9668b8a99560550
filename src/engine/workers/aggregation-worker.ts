import { pulse } from "../../aggregate/pulse.ts";
import { expose } from "../rpc.ts";
import { listenToConsole } from "./console.ts";
import { Executor } from "./executor.ts";

// A worker that closed itself would leave its task waiting, with no event to say so.
self.close = () => {
  throw new Error("A function may not close its worker.");
};

function serve(port: MessagePort): void {
  let postedAt = 0;
  pulse.beat = () => {
    const now = Date.now();
    if (Math.abs(now - postedAt) < 500) return;
    postedAt = now;
    port.postMessage({ alive: true });
  };
  listenToConsole((printed) => port.postMessage({ printed }));
  expose(new Executor(), port);
}

addEventListener("message", ({ data: port }) => serve(port), { once: true });
