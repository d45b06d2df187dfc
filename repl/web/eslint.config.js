import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(js.configs.recommended, {
    files: ["**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: {
        parserOptions: { project: "repl/web/tsconfig.json", tsconfigRootDir: globalThis.process.cwd() },
    },
});
