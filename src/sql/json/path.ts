import { childrenOf } from "./document.ts";

export type Step =
  /** A JSON Pointer's `/0` is both a key and an index. A negative index counts from the end. */
  | { kind: "child"; key?: string; index?: number }
  /** `.*` and `[*]`. `within` is the first character of the values that it looks into. */
  | { kind: "all"; within: "{" | "[" }
  /** `..`, `..*` and `.**`: the value and all that is inside it. */
  | { kind: "descend" };

/** Reads a path as DuckDB does: `$.a[0]`, the JSON Pointer `/a/0`, or else one key. */
export function parsePath(path: string): Step[] {
  if (path === "") return [];
  if (path === "*") return [{ kind: "all", within: "{" }];
  if (path.startsWith("/")) return path.slice(1).split("/").map(pointerStep);
  if (!path.startsWith("$")) return [{ kind: "child", key: path }];

  const steps: Step[] = [];
  const pattern =
    /\.\*\*|\.\.\*|\.(?=\.)|\."((?:[^"\\]|\\[^])+)"|\.(\*|[^.["][^.[]*)|\[(\*|#|#?-\d+|\d+)\]/y;
  for (let at = 1; at < path.length; at = pattern.lastIndex) {
    pattern.lastIndex = at;
    const [found, quoted, bare, subscript] = pattern.exec(path) ?? [];
    if (found === undefined) {
      throw new Error(
        `The JSON path '${path}' cannot be read from '${path.slice(at)}' on. Write it like ` +
          `'$.items[0].name' or '$."odd key"'.`,
      );
    }
    const key = quoted?.replace(/\\(["\\])/g, "$1") ?? bare;
    if (key === "*" || subscript === "*") steps.push({ kind: "all", within: key ? "{" : "[" });
    else if (key !== undefined) steps.push({ kind: "child", key });
    else if (subscript === "#") steps.push({ kind: "child" });
    else if (subscript) steps.push({ kind: "child", index: Number(subscript.replace("#", "")) });
    else steps.push({ kind: "descend" });
  }
  return steps;
}

function pointerStep(part: string): Step {
  const key = part.replaceAll("~1", "/").replaceAll("~0", "~");
  return { kind: "child", key, index: /^(0|[1-9]\d*)$/.test(key) ? Number(key) : undefined };
}

/** Such a path gives a list. */
export function hasWildcard(steps: Step[]): boolean {
  return steps.some(({ kind }) => kind !== "child");
}

/** The values that a path leads to. */
export function follow(text: string, root: number, steps: Step[]): number[] {
  let values = [root];
  for (const [at, step] of steps.entries()) {
    const next: number[] = [];
    for (const value of values) {
      for (const found of take(text, value, step, steps[at + 1])) next.push(found);
    }
    values = next;
  }
  return values;
}

function take(text: string, value: number, step: Step, next: Step | undefined): number[] {
  const inside = (parent: number) => childrenOf(text, parent).map((child) => child.value);
  switch (step.kind) {
    case "all":
      return text[value] === step.within ? inside(value) : [];
    case "descend": {
      const all = [value];
      for (const parent of all) for (const child of inside(parent)) all.push(child);
      return next ? all : all.slice(1);
    }
    case "child": {
      if (text[value] === "[") {
        const item = step.index === undefined ? undefined : inside(value).at(step.index);
        return item === undefined ? [] : [item];
      }
      const member = childrenOf(text, value, step.key).at(-1);
      return member && member.key === step.key ? [member.value] : [];
    }
  }
}
