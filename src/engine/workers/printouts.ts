import { mostLines, type PrintedLine, type Printout } from "../printout.ts";

/** Why users' code runs. A check calls it with made-up rows. */
export type Occasion = "definition" | "query" | "check";

/** Gathers the workers' lines into a printout for each module. */
export class Printouts {
  readonly #post: (printout: Printout) => void;
  readonly #byModule = new Map<string, Printout>();
  /** The modules that have printed in the present task. */
  readonly #heard = new Set<string>();
  #occasion: Occasion = "query";

  constructor(post: (printout: Printout) => void) {
    this.#post = post;
  }

  /** Starts a task. Says whether anything printed in the last one. */
  begin(occasion: Occasion): boolean {
    const printed = this.#heard.size > 0;
    this.#occasion = occasion;
    this.#heard.clear();
    return printed;
  }

  clear(module: string): void {
    this.#set({ module, topLevel: [], calls: [], inCheck: false });
  }

  add(line: PrintedLine): void {
    const old = this.#byModule.get(line.module);
    const isFirst = !this.#heard.has(line.module);
    const inCheck = this.#occasion === "check";
    const longer = (lines: PrintedLine[]) => [...lines, line].slice(0, mostLines + 1);
    this.#heard.add(line.module);
    if (!old || (inCheck && !old.inCheck && old.calls.length > 0)) return;
    if (this.#occasion === "definition") this.#set({ ...old, topLevel: longer(old.topLevel) });
    else this.#set({ ...old, calls: longer(isFirst ? [] : old.calls), inCheck });
  }

  #set(printout: Printout): void {
    this.#byModule.set(printout.module, printout);
    this.#post(printout);
  }
}
