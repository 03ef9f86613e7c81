import js from "@eslint/js";
import globals from "globals";

const ASSETS = "site_src/pages/assets";

export default [
  { ignores: [".venv/", "build/", "dist/", "site/"] },
  js.configs.recommended,
  {
    rules: { eqeqeq: "error", "no-var": "error", "prefer-const": "error" },
  },
  {
    files: [`${ASSETS}/**/*.js`],
    // Classic scripts, since modules do not load in a page that is opened from disk.
    languageOptions: { sourceType: "script", ecmaVersion: 2021, globals: globals.browser },
  },
  {
    files: ["tests/**/*.cjs"],
    languageOptions: { globals: globals.node },
  },
];
