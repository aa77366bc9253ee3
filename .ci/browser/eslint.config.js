import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    rules: {
      // The type check knows which names exist.
      "no-undef": "off",
      curly: "error",
      eqeqeq: "error",
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: "The user's text must stay text." })),
      ],
    },
  },
];
