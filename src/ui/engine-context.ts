import { createContext, useContext } from "react";
import type { Engine } from "../engine/engine.ts";

export const EngineContext = createContext<Engine | null>(null);

/** The page's one engine. */
export function useEngine(): Engine {
  const engine = useContext(EngineContext);
  if (!engine) throw new Error("useEngine needs an EngineContext above it.");
  return engine;
}
