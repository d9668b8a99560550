import type { ValueType } from "../aggregate/value-type.ts";
import { compileModule } from "../functions/compile.ts";
import type { FunctionModule } from "../functions/signature.ts";
import runtime from "./runtime.ts?script";
import { fromValueType, sparkTypeName } from "./sql/types.ts";

/** A TypeScript function with its result type, which Spark needs in order to plan a query. */
export interface TypedFunction {
  name: string;
  module: FunctionModule;
  type: ValueType;
}

export interface ExportedFunction {
  name: string;
  type: ValueType;
  sparkType: string;
}

export interface ExportedModule {
  id: string;
  code: string;
  functions: ExportedFunction[];
}

/** The text of `functions.js`: the runtime, then each module as data for it. */
export function functionsFile(functions: TypedFunction[]): string {
  const modules = new Map<string, ExportedModule>();
  for (const { name, module, type } of functions) {
    const { id } = module;
    if (!modules.has(id)) modules.set(id, { id, code: compileModule(module), functions: [] });
    modules.get(id)?.functions.push({ name, type, sparkType: sparkTypeName(fromValueType(type)) });
  }
  const definitions = Array.from(
    modules.values(),
    (module) => `foldbook.define(${JSON.stringify(module, null, 2)});`,
  );
  return [runtime, ...definitions, ""].join("\n");
}
