import type { Engine, QueryOptions } from "../engine/engine.ts";
import { gallery } from "../functions/gallery.ts";
import type { FunctionModule, Signature } from "../functions/signature.ts";
import { allNodes, type Query } from "../syntax/tree.ts";
import { findByName } from "../values/columns.ts";
import type { TypedFunction } from "./functions-file.ts";
import { inferResultType } from "./result-types.ts";

/** The TypeScript functions that go to Spark: the notebook's own, and the gallery's that it calls. */
export interface ScriptFunctions {
  typed: TypedFunction[];
  /** Those whose result type is not declared and could not be inferred. */
  untyped: string[];
}

export async function scriptFunctions(
  signatures: Signature[],
  modules: FunctionModule[],
  statements: Query[],
  engine: Engine,
  options: QueryOptions,
): Promise<ScriptFunctions> {
  const calls = statements.flatMap((statement) =>
    allNodes(statement).flatMap((node) =>
      node.kind === "call" && !node.isDuckDb ? { statement, call: node } : [],
    ),
  );
  const found: ScriptFunctions = { typed: [], untyped: [] };
  for (const { name, origin, output } of signatures) {
    const uses = calls.filter(({ call }) => call.name.value === name.toLowerCase());
    if (origin.kind === "builtIn" || (origin.kind === "gallery" && uses.length === 0)) continue;
    let type = output;
    for (const { statement, call } of uses) {
      if (!type) options.onProgress?.({ step: `Finding the result type of ${name}` });
      type ??= await inferResultType(statement, call, engine, {
        ...options,
        onProgress: undefined,
      });
    }
    const module =
      origin.kind === "user"
        ? modules.find(({ id }) => id === origin.module)
        : { id: `gallery/${name}`, source: findByName(gallery, name)!.source };
    if (type && module) found.typed.push({ name, module, type });
    else found.untyped.push(name);
  }
  return found;
}

export function missingEncoderMessage(name: string): string {
  return (
    `Spark needs the result type of ${name}, and no cell shows it. Add an outputEncoder to the ` +
    "function, such as outputEncoder: Encoders.double."
  );
}
