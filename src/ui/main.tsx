import { createRoot } from "react-dom/client";
import { createEngine } from "../engine/create-engine.ts";
import { browserHost } from "../engine/hosts/browser-host.ts";
import { keepForOffline } from "./offline.ts";
import { App } from "./shell/app.tsx";
import { applyTheme, storedTheme } from "./shell/theme.ts";
import "./styles/base.css";
import { ShelfContext } from "./workspace/context.ts";
import { Shelf } from "./workspace/shelf.ts";

applyTheme(storedTheme());

const engine = createEngine(browserHost());
const shelf = new Shelf(engine);
void shelf.follow(location.hash);
void keepForOffline(engine);
addEventListener("hashchange", () => void shelf.follow(location.hash));
addEventListener("beforeunload", (event) => {
  if (shelf.state.saveProblem) event.preventDefault();
});

createRoot(document.body.appendChild(document.createElement("div"))).render(
  <ShelfContext value={shelf}>
    <App />
  </ShelfContext>,
);
