import type { Rewrite } from "./rewrite.ts";

/** Each node is offered to these in turn, until one replaces it. */
export const rewrites: Rewrite[] = [];
