import { createContext, type ReactNode, useContext } from "react";

const ScopeContext = createContext("");

/** The sentences that say which rows a figure in this place is drawn from. */
export function useFigureScope(): string {
  return useContext(ScopeContext);
}

/** Adds a sentence, such as a cell's filters, to the saved or reported form of every figure inside it. */
export function FigureScope({ text, children }: { text: string; children: ReactNode }): ReactNode {
  return <ScopeContext value={`${useFigureScope()} ${text}`.trim()}>{children}</ScopeContext>;
}
