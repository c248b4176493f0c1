import { base } from "../../vitest.config.mjs";

// The aliases are left out, since nothing here may reach the sources.
export default {
  test: {
    ...base.test,
    include: ["test/front-end/*.test.js"],
    globalSetup: "test/front-end/install.js",
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
};
