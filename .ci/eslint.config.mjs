import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

export default defineConfig({
  files: ["**/*.{js,jsx,cjs,mjs,ts,tsx,cts,mts}"],
  extends: [js.configs.recommended, typescript.configs.recommended],
  // The conformance scripts run in Node, and send functions to a browser.
  languageOptions: { globals: { ...globals.node, ...globals.browser } },
});
