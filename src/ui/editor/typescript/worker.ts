import { expose } from "comlink";
import { TypeScriptService } from "./service.ts";

// It only reads users' code and never runs it, so it needs no sandbox.
expose(new TypeScriptService());
