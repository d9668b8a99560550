import { spawn } from "node:child_process";
import { once } from "node:events";
import { Builder, type WebDriver } from "selenium-webdriver";
import firefox from "selenium-webdriver/firefox.js";
import portprober from "selenium-webdriver/net/portprober.js";
import remote from "selenium-webdriver/remote/index.js";
import { aptCommand, findProgram, run } from "../support/programs.ts";

interface Browser {
  driver: WebDriver;
  stop(): Promise<void>;
}

/** Debian has no geckodriver, so it comes from conda-forge, into this folder. */
const geckodriverHome = "node_modules/.cache/geckodriver";

/** The path of a program, which is installed first if it is missing and that can be done. */
function need(name: string, install: string | undefined, ...otherNames: string[]) {
  const find = () => findProgram([name, ...otherNames]);
  if (!find() && install) run(install);
  const path = find();
  if (path) return path;
  throw new Error(
    `${name} is not on PATH. These tests need Debian's firefox-esr, webkit2gtk-driver and xvfb, ` +
      "and geckodriver (from conda-forge, or with `cargo install geckodriver`).",
  );
}

async function startFirefox(): Promise<Browser> {
  const options = new firefox.Options()
    .setBinary(need("firefox-esr", aptCommand("firefox-esr"), "firefox"))
    .addArguments("--headless");
  const geckodriver = need(
    "geckodriver",
    `micromamba create -qy -p "$PWD/${geckodriverHome}" -c conda-forge geckodriver`,
    `${geckodriverHome}/bin/geckodriver`,
  );
  const driver = await new Builder()
    .disableEnvironmentOverrides()
    .forBrowser("firefox")
    .setFirefoxOptions(options)
    .setFirefoxService(new firefox.ServiceBuilder(geckodriver))
    .build();
  return { driver, stop: () => driver.quit() };
}

/** WebKitGTK has no headless mode, so it gets a display of its own. */
async function startWebKit(): Promise<Browser> {
  const webDriver = need("WebKitWebDriver", aptCommand("webkit2gtk-driver"));
  const xvfb = need("Xvfb", aptCommand("xvfb"));
  const display = spawn(xvfb, ["-displayfd", "1", "-screen", "0", "1600x1200x24"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  process.once("exit", () => display.kill());
  const [number] = await once(display.stdout, "data");
  const port = await portprober.findFreePort("127.0.0.1");
  const service = new remote.DriverService(webDriver, {
    hostname: "127.0.0.1",
    port,
    args: [`--port=${port}`],
    env: {
      ...process.env,
      DISPLAY: `:${parseInt(number)}`,
      GDK_BACKEND: "x11",
      // With no GPU, compositing would take the cores that DuckDB needs.
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
      WEBKIT_DISABLE_DMABUF_RENDERER: "1",
    },
  });
  const driver = await new Builder()
    .disableEnvironmentOverrides()
    .usingServer(await service.start())
    // The test waits for each page itself, so that no command hangs on a missed end of loading.
    .withCapabilities({ browserName: "MiniBrowser", pageLoadStrategy: "none" })
    .build();
  return {
    driver,
    stop: () => driver.quit().finally(() => service.kill().finally(() => display.kill())),
  };
}

export const browsers = { Firefox: startFirefox, WebKit: startWebKit };
