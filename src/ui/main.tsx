import { createRoot } from "react-dom/client";
import { startBrowserEngine } from "../engine/browser.ts";
import { EngineContext } from "./engine-context.ts";
import { keepForOffline } from "./offline.ts";
import { App } from "./shell/app.tsx";
import { applyTheme, storedTheme } from "./shell/theme.ts";
import "./styles/base.css";
import { ShelfContext } from "./workspace/context.ts";
import { Shelf } from "./workspace/shelf.ts";

applyTheme(storedTheme());

const engine = startBrowserEngine();
const shelf = new Shelf(engine);
void shelf.follow(location.hash);
void keepForOffline(engine);
addEventListener("hashchange", () => void shelf.follow(location.hash));
addEventListener("beforeunload", (event) => {
  if (shelf.state.saveProblem) event.preventDefault();
});

createRoot(document.body.appendChild(document.createElement("div"))).render(
  <EngineContext value={engine}>
    <ShelfContext value={shelf}>
      <App />
    </ShelfContext>
  </EngineContext>,
);
