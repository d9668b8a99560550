import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import type { Command } from "commander";
import sirv from "sirv";
import { wholeNumber } from "./arguments.ts";

const defaultPort = 4747;

const examples = `
Examples:
  foldbook                       open the notebook in your browser
  foldbook --port 8080 --no-open
  foldbook query "SELECT key, tdigest_median(value) FROM data GROUP BY key" --data data.csv
  foldbook run latency.md --data requests=today.csv
  foldbook check my-functions.ts
  foldbook export latency.md --to html --output report.html`;

/** Serving the app is what `foldbook` does when no command is named. */
export function addServeCommand(program: Command): void {
  program
    .usage("[options] [command]")
    .option(
      "--port <N>",
      `serve the app on this port of 127.0.0.1 (default: ${defaultPort}, or else a free one)`,
      wholeNumber(0, 65535),
    )
    .option("--no-open", "print the app's address without opening a browser")
    .addHelpText("after", examples)
    .allowExcessArguments()
    .action(async (flags: { port?: number; open: boolean }) => {
      if (program.args.length > 0) program.error(`error: unknown command '${program.args[0]}'`);
      const server = appServer();
      await (flags.port === undefined ? listenOnDefault(server) : listen(server, flags.port));
      const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
      console.log(`Foldbook is at ${address}`);
      console.error("Press Ctrl+C to stop.");
      if (flags.open) await openBrowser(address);
    });
}

/** It lists the app's files once, at the start, and answers for nothing else. */
function appServer(): Server {
  const folder = fileURLToPath(new URL(/* @vite-ignore */ "../app", import.meta.url));
  return createServer(
    sirv(folder, {
      etag: true,
      setHeaders(response, path) {
        const hashed = path.startsWith("/assets/");
        response.setHeader("Cache-Control", hashed ? "max-age=31536000, immutable" : "no-cache");
        response.setHeader("X-Content-Type-Options", "nosniff");
      },
    }),
  );
}

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (cause) {
    const busy = (cause as NodeJS.ErrnoException).code === "EADDRINUSE";
    const reason = busy ? "is in use" : `cannot be used (${(cause as Error).message})`;
    throw new Error(`Port ${port} ${reason}. Choose another with --port.`, { cause });
  }
}

async function listenOnDefault(server: Server): Promise<void> {
  try {
    await listen(server, defaultPort);
  } catch {
    await listen(server, 0);
    console.error(
      `Port ${defaultPort} is in use. Browsers keep notebooks by address, ` +
        "so those saved there will not show at this one.",
    );
  }
}

/** The address is printed already, so a machine without a browser loses nothing. */
async function openBrowser(address: string): Promise<void> {
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME } = process.env;
  if (process.platform === "linux" && !(DISPLAY || WAYLAND_DISPLAY || WSL_DISTRO_NAME)) return;
  const advise = () => console.error("No browser could be started. Open the address yourself.");
  const { default: open } = await import("open");
  await open(address).then((child) => child.on("error", advise), advise);
}
