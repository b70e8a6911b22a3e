import js from "@eslint/js";
import accessibility from "eslint-plugin-jsx-a11y";
import hooks from "eslint-plugin-react-hooks";
import typescript from "typescript-eslint";

export default typescript.config(
  { ignores: ["schema.d.ts"] },
  js.configs.recommended,
  typescript.configs.recommended,
  hooks.configs["recommended-latest"],
  accessibility.flatConfigs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "max-len": ["error", { code: 100 }],
      "no-restricted-syntax": [
        "error",
        {
          selector: "[name=/^(dangerouslySetInnerHTML|innerHTML)$/]",
          message: "Users' text must stay text.",
        },
      ],
    },
  },
);
