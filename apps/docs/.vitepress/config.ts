import { defineConfig } from "vitepress";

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
  head: [["link", { rel: "icon", href: "data:," }]],
  vite: {
    esbuild: { jsx: "automatic", jsxImportSource: "vue" },
    worker: { format: "es" },
    build: { chunkSizeWarningLimit: 2000 },
  },
  themeConfig: {
    search: { provider: "local" },
    outline: [2, 3],
    nav: [
      { text: "Playground", link: "/playground" },
      { text: "API", link: "/api/" },
    ],
    sidebar: [
      group("Manual", {
        "": "Getting started",
        core: "The core",
        everyday: "Everyday operations",
        exact: "Exact arithmetic",
        sparse: "Sparse matrices",
        iterative: "Iterative solvers",
        geometry: "3D geometry",
        formats: "Files and formats",
        command: "The command",
        accuracy: "Accuracy, errors and limits",
        playground: "Playground",
      }),
      group("Porting", { "porting-from-perl": "From Perl", "porting-from-raku": "From Raku" }),
      group("Project", { benchmarks: "Benchmarks", architecture: "Architecture" }),
      group(
        "API reference",
        Object.fromEntries(
          ["", ".parsers", ".matrixreal", ".vectorreal", ".raku"].map((part) => [
            `api/camelin${part}`,
            `camelin${part.replace(".", "/")}`,
          ]),
        ),
      ),
    ],
  },
});
