import { type DefaultTheme, defineConfig } from "vitepress";
import { guideLinks } from "./guide-links";
import { readGenerated } from "./reference-data";
import { miniSearch } from "./search";
import { tablesForPhones } from "./tables";

interface Entry {
  readonly title: string;
  readonly path?: string;
  readonly children?: readonly Entry[];
}

/** TypeDoc's modules, tasks and pages. The types are reached from the signatures and from each module's page. */
function referenceItem({ title, path, children }: Entry): DefaultTheme.SidebarItem {
  const items = children?.filter((child) => child.title !== "Types").map(referenceItem);
  return {
    text: title,
    link: path && `/api/${path.replace(/(index)?\.md$/, "")}`,
    ...(items && { items, collapsed: title !== "camelin" }),
  };
}

const reference = readGenerated("navigation") as Entry[];

const group = (
  text: string,
  pages: Record<string, string>,
): { text: string; items: { text: string; link: string }[] } => ({
  text,
  items: Object.entries(pages).map(([link, title]) => ({ text: title, link: `/${link}` })),
});

export default defineConfig({
  title: "Camelin",
  description: "Fast, exact and trustworthy linear algebra for TypeScript",
  // The sidebars go into one file, and not into each of several hundred pages.
  metaChunk: true,
  head: [["link", { rel: "icon", href: "data:," }]],
  markdown: { config: (md) => void md.use(guideLinks).use(tablesForPhones) },
  vite: {
    esbuild: { jsx: "automatic", jsxImportSource: "vue" },
    worker: { format: "es" },
    build: { chunkSizeWarningLimit: 2000 },
  },
  themeConfig: {
    search: { provider: "local", options: { miniSearch } },
    outline: [2, 3],
    nav: [
      { text: "Playground", link: "/playground" },
      { text: "API", link: "/api/" },
    ],
    sidebar: {
      "/api/": reference.map(referenceItem),
      "/": [
        group("Manual", {
          "": "Getting started",
          core: "The core",
          kinds: "Which function takes which kind",
          everyday: "Everyday operations",
          exact: "Exact arithmetic",
          sparse: "Sparse matrices",
          iterative: "Iterative solvers",
          "sparse-eigenvalues": "Sparse eigenvalues",
          geometry: "3D geometry",
          formats: "Files and formats",
          command: "The command",
          "front-end": "Front-end toolchains",
          accuracy: "Accuracy, errors and limits",
          playground: "Playground",
        }),
        group("Porting", {
          "porting-from-perl": "From Perl",
          "porting-from-raku": "From Raku",
          "from-other-libraries": "From NumPy, Matlab, mathjs and ml-matrix",
        }),
        group("Project", { benchmarks: "Benchmarks", architecture: "Architecture" }),
        { text: "API reference", link: "/api/" },
      ],
    },
  },
});
