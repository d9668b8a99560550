export * from "./functions/api.ts";
