import { lazy, type FunctionComponent as Component } from "react";

/** React's `lazy`, for a component that is a named export. */
export function lazyExport<Name extends string, Module extends Record<Name, Component<never>>>(
  load: () => Promise<Module>,
  name: Name,
): Module[Name] {
  const Lazy: unknown = lazy(async () => {
    const component: unknown = (await load())[name];
    return { default: component as Component };
  });
  return Lazy as Module[Name];
}
