// Copies the native kernels that have been built into the dist/ of the package that runs this.
import { cpSync, rmSync } from "node:fs";
import { ADDONS } from "./addon.mjs";

rmSync("dist/native", { recursive: true, force: true });
cpSync(ADDONS, "dist/native", { recursive: true });
