import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** A folder imports only from the folders before it. */
const layers = [
  "values",
  "sketch",
  "aggregate",
  "functions",
  "syntax",
  "ingest",
  "sql",
  "engine",
  "spark",
  "results",
  "notebook",
  "ui",
  "cli",
];

const layerRules = layers.map((layer, index) => {
  const later = layers.slice(index + 1).join("|");
  const patterns = [];
  if (later) {
    patterns.push({
      regex: `^(\\.\\./)+((${later})/|index\\.ts$)`,
      message: `${layer}/ imports only from the folders before it: ${layers.join(", ")}.`,
    });
  }
  if (layer !== "ui") {
    patterns.push({ regex: "^(react|react-dom|recharts)(/|$)", message: "Only ui/ knows React." });
  }
  return {
    files: [`src/${layer}/**`],
    rules: { "no-restricted-imports": ["error", { patterns }] },
  };
});

export default defineConfig(
  globalIgnores(["dist", "test-results", "playwright-report", "spark/target", "spark/.venv"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  // A `reduce` takes one SQL argument for each parameter, whether it reads it or not.
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_$" }] } },
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  { files: ["src/ui/**"], ...reactHooks.configs.flat.recommended },
  layerRules,
);
