import { expose } from "../rpc.ts";
import { Driver } from "./driver.ts";

addEventListener(
  "message",
  ({ data: port }) => expose(new Driver((news) => port.postMessage(news)), port),
  { once: true },
);
