import type { Aggregator } from "../aggregate/aggregator.ts";
import { bindCall, type BoundCall, type RuntimeCall, type SqlFunction } from "../aggregate/call.ts";
import { codecOf } from "../aggregate/encoders.ts";
import { findByName } from "../values/columns.ts";
import { sourceCluesOf } from "./annotations.ts";
import { builtInFunctions } from "./built-in/all.ts";
import { builtIns as builtInListings } from "./built-ins.ts";
import type { CheckReport, CheckRequest } from "./check.ts";
import { compileModule } from "./compile.ts";
import { gallery } from "./gallery.ts";
import { checkLaws } from "./laws/check-laws.ts";
import { loadFunctions } from "./load.ts";
import { ModuleError } from "./module-error.ts";
import type { FunctionModule, Signature } from "./signature.ts";

interface Entry {
  name: string;
  origin: Signature["origin"];
  fn: SqlFunction;
  gives?: Signature["gives"];
  /** Its module's TypeScript. Built-in functions have none. */
  source?: string;
  /** The function from a new run of its module, with none of the state that calls left behind. */
  reload(): SqlFunction;
}

const builtIns = new Map(
  builtInListings.map(({ name, gives }): [string, Entry] => {
    const fn = builtInFunctions[name];
    return [name, { name, origin: { kind: "builtIn" }, fn, gives, reload: () => fn }];
  }),
);

/** Every function that SQL can call. Names are matched in any letter case. */
export class Registry {
  /** By lower-case name, as are the gallery's. */
  private readonly users = new Map<string, Entry>();
  private readonly compiledGallery = new Map<string, Entry>();

  /** Adds or replaces a module. If it has an error, nothing changes. */
  define(module: FunctionModule): Signature[] {
    const entries = entriesOf(module, { kind: "user", module: module.id });
    for (const entry of entries) this.refuseClash(entry, entries, module);
    this.undefine(module.id);
    for (const entry of entries) this.users.set(entry.name.toLowerCase(), entry);
    return entries.map(signatureOf);
  }

  undefine(module: string): void {
    for (const [key, entry] of this.users) if (isFrom(entry, module)) this.users.delete(key);
  }

  signatures(): Signature[] {
    const galleryKeys = gallery.map(({ name }) => name.toLowerCase());
    const keys = new Set([...this.users.keys(), ...builtIns.keys(), ...galleryKeys]);
    return Array.from(keys, (key) => signatureOf(this.entry(key)));
  }

  lookup(name: string): SqlFunction {
    return this.entry(name).fn;
  }

  /** Like `lookup`, for an aggregate. It comes from a new run of its module. */
  aggregate(name: string): Aggregator {
    const fn = this.entry(name).reload();
    if (fn.form === "udf") throw new Error(`${name} is a scalar function, not an aggregate.`);
    return fn;
  }

  bind<Fn extends SqlFunction = SqlFunction>(call: RuntimeCall): BoundCall<Fn> {
    const { name, fn } = this.entry(call.name);
    return bindCall(fn as Fn, { ...call, name });
  }

  check(request: CheckRequest): CheckReport {
    const { name, source } = this.entry(request.name);
    const clues = source === undefined ? undefined : sourceCluesOf(source, name);
    return checkLaws(this.aggregate(name), { ...request, name }, clues);
  }

  private entry(name: string): Entry {
    const key = name.toLowerCase();
    const entry = this.users.get(key) ?? builtIns.get(key) ?? this.fromGallery(key);
    if (entry) return entry;
    throw new Error(`There is no function named ${name}. Export it from a Function cell or file.`);
  }

  private fromGallery(key: string): Entry | undefined {
    const listed = gallery.find(({ name }) => name.toLowerCase() === key);
    if (listed && !this.compiledGallery.has(key)) {
      const module = { id: `gallery/${listed.name}`, source: listed.source };
      const [entry] = entriesOf(module, { kind: "gallery" });
      this.compiledGallery.set(key, { ...entry, gives: listed.gives });
    }
    return this.compiledGallery.get(key);
  }

  private refuseClash({ name }: Entry, siblings: Entry[], module: FunctionModule): void {
    const key = name.toLowerCase();
    const other = this.users.get(key);
    const twin = siblings.find((entry) => entry.name !== name && entry.name.toLowerCase() === key);
    const clash = builtIns.has(key)
      ? `${name} is the name of a built-in function.`
      : other && !isFrom(other, module.id)
        ? `${other.name} is already exported by ${moduleOf(other)}.`
        : twin && `${name} and ${twin.name} are one name to SQL, which ignores letter case.`;
    if (!clash) return;
    const line = module.source.split("\n").findIndex((text) => isExportOf(name, text)) + 1;
    const place = line > 0 ? { module: module.id, line } : undefined;
    throw new ModuleError(`${clash} Give this one another name.`, place);
  }
}

function entriesOf(module: FunctionModule, origin: Signature["origin"]): Entry[] {
  const code = compileModule(module);
  return Array.from(loadFunctions(module.id, code), ([name, fn]) => ({
    name,
    origin,
    fn,
    source: module.source,
    reload: () => loadFunctions(module.id, code).get(name) ?? fn,
  }));
}

function isFrom({ origin }: Entry, module: string): boolean {
  return origin.kind === "user" && origin.module === module;
}

/** The notebook refuses a clash between cells before it gets here, and names them. */
function moduleOf({ origin }: Entry): string {
  const isFile = origin.kind === "user" && origin.module.includes(".");
  return isFile ? `another file, ${origin.module}` : "another Function cell or file";
}

function isExportOf(name: string, line: string): boolean {
  const words = line.split(/[^\p{ID_Continue}$]+/u);
  return words.includes("export") && words.includes(name);
}

function signatureOf({ name, origin, fn, gives }: Entry): Signature {
  return {
    name,
    form: fn.form,
    origin,
    ...(origin.kind === "user" && findByName(gallery, name) && { hidesGallery: true }),
    arity: fn.arity,
    ...(gives && { gives }),
    ...(fn.form !== "udf" && fn.ordered && { ordered: true }),
    ...(fn.inputEncoders && { inputs: fn.inputEncoders.map((encoder) => codecOf(encoder).type) }),
    ...(fn.outputEncoder && { output: codecOf(fn.outputEncoder).type }),
  };
}
