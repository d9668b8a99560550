import { transform } from "sucrase";
import { reasonOf } from "../aggregate/failure.ts";
import { ModuleError } from "./module-error.ts";
import type { FunctionModule } from "./signature.ts";
import { otherLanguageHint } from "./spark-names.ts";

/** TypeScript as CommonJS, with every line where it was. Types are dropped, not checked. */
export function compileModule(module: FunctionModule): string {
  try {
    return transform(module.source, {
      transforms: ["typescript", "imports"],
      disableESTransforms: true,
    }).code;
  } catch (thrown) {
    const hint = otherLanguageHint(module.source);
    if (hint) throw new ModuleError(hint);
    const { loc } = thrown as { loc?: { line: number; column: number } };
    const reason = reasonOf(thrown).replace(/ \(\d+:\d+\)$/, "");
    throw new ModuleError(`Syntax error: ${reason}`, loc && { module: module.id, ...loc });
  }
}
