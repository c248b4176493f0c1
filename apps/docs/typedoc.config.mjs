import { MODULES } from "./reference/model/entries.mjs";
import { TASKS, TYPES } from "./reference/tasks.mjs";

export default {
  name: "API reference",
  entryPoints: Object.values(MODULES),
  tsconfig: "../../tsconfig.json",
  // `npm run typecheck` does that.
  skipErrorChecking: true,
  plugin: ["typedoc-plugin-markdown", "./reference/plugin.mjs"],
  out: "api",
  readme: "none",
  router: "member",
  entryFileName: "index",
  disableSources: true,
  excludeExternals: true,
  excludeProtected: true,
  hidePageHeader: true,
  hideBreadcrumbs: true,
  sanitizeComments: true,
  validation: {
    notExported: false,
  },
  indexFormat: "table",
  navigationJson: "api/navigation.json",
  navigation: {
    includeCategories: true,
    includeGroups: false,
    includeFolders: false,
  },
  categorizeByGroup: false,
  sort: ["alphabetical-ignoring-documents"],
  categoryOrder: [...TASKS.map(([title]) => title), TYPES],
};
