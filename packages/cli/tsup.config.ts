import { defineConfig } from "tsup";

export default defineConfig({ entry: ["src/camelin.ts"], format: "esm", target: "node20", clean: true });
