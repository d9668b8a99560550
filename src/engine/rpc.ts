import { transferHandlers } from "comlink";
import { toFailure, type ErrorDetails } from "./failure.ts";

export { expose, transfer, wrap, type Remote } from "comlink";

type Thrown = ErrorDetails & { message: string };

// Comlink keeps only an error's name, message and stack. Ours also say where they happened.
transferHandlers.set("throw", {
  canHandle: transferHandlers.get("throw")!.canHandle,
  serialize({ value }: { value: unknown }): [Thrown, Transferable[]] {
    const { span, place, failure } = (value ?? {}) as ErrorDetails;
    return [{ message: toFailure(value).message, span, place, failure }, []];
  },
  deserialize({ message, span, place, failure }: Thrown): never {
    throw Object.assign(new Error(message), { span, place, failure });
  },
});
