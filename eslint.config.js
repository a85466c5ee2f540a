import js from "@eslint/js";

export default [
  { ignores: ["**/bin/", "**/obj/", "out/", "src/ConnectFour.Formats/Drawing/Page/page.js"] },
  js.configs.recommended,
  {
    rules: {
      // The type checker knows the browser's names.
      "no-undef": "off",
      "eqeqeq": "error",
      "max-len": ["error", 140],
      "no-eval": "error",
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
];
