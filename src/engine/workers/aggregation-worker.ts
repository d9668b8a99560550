import { expose } from "../rpc.ts";
import { Executor } from "./executor.ts";

// A worker that closed itself would leave its task waiting, with no event to say so.
self.close = () => {
  throw new Error("A function may not close its worker.");
};

addEventListener("message", ({ data: port }) => expose(new Executor(), port), { once: true });
