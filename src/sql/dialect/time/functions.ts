import type { AddedFunction } from "../added-function.ts";
import { sparkTimeFunctions } from "./spark-functions.ts";
import { windowFunction } from "./windows.ts";
import { zoneFunctions } from "./zone-functions.ts";

export const timeFunctions: AddedFunction[] = [
  ...zoneFunctions,
  ...sparkTimeFunctions,
  windowFunction,
];
