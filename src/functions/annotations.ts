import { parser } from "@lezer/javascript";
import type { SourceClues } from "./laws/check-laws.ts";
import { literalsIn } from "./laws/inputs/literals.ts";
import { type Shape, unknownShape } from "./laws/inputs/shape.ts";

type Node = ReturnType<typeof parser.parse>["topNode"];

const namedShapes = new Map<string, Shape>([
  ["number", { kind: "double" }],
  ["bigint", { kind: "long" }],
  ["string", { kind: "string" }],
  ["boolean", { kind: "boolean" }],
  ["Date", { kind: "timestamp" }],
  ["Uint8Array", { kind: "binary" }],
]);

/** A type may contain itself. */
const deepest = 12;

/** What a module's TypeScript tells the law checker about one of its exports. */
export function sourceCluesOf(source: string, name: string): SourceClues {
  const module = new Module(source);
  const used = module.usedBy(name);
  return {
    text:
      used
        .toSorted((a, b) => a.from - b.from)
        .map(module.textOf)
        .join("\n") || source,
    parameters: module.parametersOfReduce(used),
  };
}

class Module {
  /** By the names that they declare: top-level variables, functions, classes and types. */
  readonly #declarations = new Map<string, Node[]>();

  constructor(private readonly source: string) {
    const script = parser.configure({ dialect: "ts" }).parse(source).topNode;
    for (const statement of childrenOf(script)) {
      const node = statement.name === "ExportDeclaration" ? childrenOf(statement)[1] : statement;
      if (!node || node.name === "ImportDeclaration") continue;
      const kinds =
        node.name === "ExportGroup" ? ["VariableName"] : ["VariableDefinition", "TypeDefinition"];
      for (const name of kinds.flatMap((kind) => node.getChildren(kind)).map(this.textOf)) {
        this.#declarations.set(name, [...(this.#declarations.get(name) ?? []), node]);
      }
    }
  }

  readonly textOf = (node: Node): string => this.source.slice(node.from, node.to);

  /** The declaration of a name, and then those that it leads to, the nearest first. */
  usedBy(name: string): Node[] {
    const used = new Set(this.#declarations.get(name));
    for (const node of used) {
      for (const reference of descendantsOf(node, ["VariableName", "TypeName"])) {
        const found = this.#declarations.get(this.textOf(reference)) ?? [];
        for (const next of found) if (next.name !== "ExportGroup") used.add(next);
      }
    }
    return [...used];
  }

  /** Without the buffer. The nearest `reduce` is the one that counts, as after a spread. */
  parametersOfReduce(used: Node[]): Shape[] {
    const key = used
      .flatMap((node) => descendantsOf(node, ["PropertyDefinition"]))
      .find((node) => this.textOf(node) === "reduce");
    const shapes: Shape[] = [];
    for (const node of childrenOf(key && this.#parameterListOf(key))) {
      if (/^(VariableDefinition|\w+Pattern)$/.test(node.name) || node.name === "Spread") {
        shapes.push(unknownShape);
        if (node.name === "Spread") break;
      } else if (node.name === "TypeAnnotation") shapes[shapes.length - 1] = this.#shapeOf(node, 0);
    }
    // As in aggregator<[string], Buffer, Result>({ ... }).
    const generic = used
      .flatMap((node) => descendantsOf(node, ["TypeArgList"]))
      .find((list) => list.prevSibling && this.textOf(list.prevSibling) === "aggregator");
    const declared = generic && this.#shapeOf(typesIn(generic)[0], 0);
    return declared?.kind === "tuple" ? declared.elements : shapes.slice(1);
  }

  /** Of a method, of a function that is a property's value, or of one that the property names. */
  #parameterListOf(key: Node): Node | undefined {
    const value = key.parent!.lastChild!;
    const isName = value.name === "VariableName" || value.name === "PropertyDefinition";
    const owner = isName ? this.#declarations.get(this.textOf(value))?.[0] : key.parent!;
    return owner && descendantsOf(owner, ["ParamList"])[0];
  }

  #shapeOf(node: Node | undefined, depth: number): Shape {
    if (!node || depth > deepest) return unknownShape;
    const parts = typesIn(node);
    const shapeOf = (part?: Node): Shape => this.#shapeOf(part, depth + 1);
    switch (node.name) {
      case "TypeAnnotation":
      case "ParenthesizedType":
      case "ReadonlyType":
      case "TypeAliasDeclaration":
        return shapeOf(parts.at(-1));
      case "TypeName": {
        const name = this.textOf(node);
        return namedShapes.get(name) ?? shapeOf(this.#declarations.get(name)?.[0]);
      }
      case "ArrayType":
        return { kind: "array", element: shapeOf(parts[0]) };
      case "TupleType":
        return { kind: "tuple", elements: parts.map(shapeOf) };
      case "ParameterizedType": {
        const [name, argument] = [this.textOf(parts[0]), shapeOf(typesIn(node.lastChild!)[0])];
        if (/^(Readonly)?Array$/.test(name)) return { kind: "array", element: argument };
        return name === "Readonly" ? argument : unknownShape;
      }
      case "LiteralType": {
        const text = this.textOf(node);
        if (text === "true" || text === "false")
          return { kind: "oneOf", values: [text === "true"] };
        return { kind: "oneOf", values: [literalsIn(text).texts[0] ?? Number(text)] };
      }
      case "UnionType": {
        const members = parts.filter((part) => !/^(null|undefined)$/.test(this.textOf(part)));
        const shape = unionOf(members.map(shapeOf));
        return parts.some(({ name }) => name === "NullType") ? { kind: "nullable", shape } : shape;
      }
      case "InterfaceDeclaration":
      case "IntersectionType": {
        const all = parts.map(shapeOf);
        if (!all.every((shape) => shape.kind === "product")) return unknownShape;
        return { kind: "product", fields: all.flatMap(({ fields }) => fields) };
      }
      case "ObjectType": {
        const fields = node.getChildren("PropertyType").map((field) => ({
          name: this.textOf(field.getChild("PropertyDefinition") ?? field.firstChild!).replace(
            /^["']|["']$/g,
            "",
          ),
          type: shapeOf(field.getChild("TypeAnnotation") ?? undefined),
        }));
        return node.getChild("IndexSignature") ? unknownShape : { kind: "product", fields };
      }
      default:
        return unknownShape;
    }
  }
}

/** A column has one type, so of several the first is taken. */
function unionOf(shapes: Shape[]): Shape {
  const open = shapes.find(({ kind }) => kind !== "oneOf");
  return (
    open ?? {
      kind: "oneOf",
      values: shapes.flatMap((it) => (it.kind === "oneOf" ? it.values : [])),
    }
  );
}

function childrenOf(node?: Node): Node[] {
  const children: Node[] = [];
  for (let child = node?.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

function typesIn(node: Node): Node[] {
  return childrenOf(node).filter(({ name }) => name === "TypeName" || name.endsWith("Type"));
}

function descendantsOf(node: Node, names: string[]): Node[] {
  return childrenOf(node).flatMap((child) => [
    ...(names.includes(child.name) ? [child] : []),
    ...descendantsOf(child, names),
  ]);
}
