import type { AddedFunction } from "../added-function.ts";

export const sparkScalars: AddedFunction[] = [
  {
    name: "nvl",
    usage: "nvl(value, fallback)",
    description: "The value, or the fallback if it is NULL.",
    macro: "(value, fallback) AS coalesce(value, fallback)",
  },
];
