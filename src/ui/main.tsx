import { createRoot } from "react-dom/client";
import { createEngine } from "../engine/create-engine.ts";
import { browserHost } from "../engine/hosts/browser-host.ts";
import { keepForOffline } from "./offline.ts";
import { App } from "./shell/app.tsx";
import { applyTheme, storedTheme } from "./shell/theme.ts";
import { followPage } from "./workspace/page-events.ts";
import "./styles/base.css";
import { ShelfContext } from "./workspace/context.ts";
import { Shelf } from "./workspace/shelf.ts";

applyTheme(storedTheme());

const engine = createEngine(browserHost());
const shelf = new Shelf(engine);
followPage(shelf);
void keepForOffline(engine);

createRoot(document.body.appendChild(document.createElement("div"))).render(
  <ShelfContext value={shelf}>
    <App />
  </ShelfContext>,
);
