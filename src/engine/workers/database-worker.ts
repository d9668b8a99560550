import { expose } from "../rpc.ts";
import { Driver } from "./driver.ts";

addEventListener(
  "message",
  ({ data: port }) => expose(new Driver((progress) => port.postMessage({ progress })), port),
  { once: true },
);
