// The rules for the scripts of the HTML report. `.ci/run` applies them with `npm run lint`.
// ESLint is held at version 9, because version 10 does not run on the Node.js 18 that Debian 12 installs.

import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/bin/", "**/obj/", "**/out/", "artifacts/"] },
  js.configs.recommended,
  {
    // One thing a statement, and no expression that has to be read twice.
    rules: {
      complexity: ["error", 10],
      curly: "error",
      eqeqeq: "error",
      "max-depth": ["error", 3],
      "max-params": ["error", 4],
      "no-else-return": "error",
      "no-implicit-coercion": "error",
      "no-multi-assign": "error",
      "no-nested-ternary": "error",
      "no-param-reassign": "error",
      "no-return-assign": "error",
      "no-sequences": ["error", { allowInParentheses: false }],
      "no-shadow": "error",
      "no-unneeded-ternary": "error",
      "no-unused-expressions": "error",
      "no-var": "error",
      "one-var": ["error", "never"],
      "prefer-const": "error",
    },
  },
  {
    // These files are not modules. The report joins them into one script, and each file names what it shares with the
    // others in an "exported" or a "global" comment.
    files: ["src/NetSim.Reports/Html/*.js"],
    languageOptions: { ecmaVersion: 2022, sourceType: "script", globals: globals.browser },
  },
];
