// Makes the site's search put an exact name first. Each entry of the reference is indexed under its names as whole terms: one as
// it is written, marked with "=", and one in lower case, marked with "~". A query is looked up in those two forms beside its words.
// A mark is eight signs long, so that no fuzzy match of a word reaches it.
// VitePress sends these functions to the browser as text, so those that run there use nothing from outside themselves.
import { readGenerated } from "./reference-data";

interface Section {
  readonly id: string;
  readonly titles: readonly string[];
}

const ENTRIES = readGenerated("search-names") as Partial<Record<string, { names: string[]; rank: number }>>;

// VitePress hands MiniSearch all of `options`, though its type names only some.
export const miniSearch = {
  options: {
    fields: ["title", "titles", "text", "names"],
    storeFields: ["title", "titles", "rank"],
    // This one runs only while the index is built. A page's first section has no titles above it.
    extractField: (section: Section & Record<string, string>, field: string): string => {
      const entry = ENTRIES[section.titles.length > 0 ? section.id : section.id.split("#")[0]];
      if (field === "names") return entry?.names.join(" ") ?? "";
      return field === "rank" ? String(entry?.rank ?? 0) : section[field];
    },
    tokenize: (text: string, field?: string): string[] =>
      field === "names"
        ? text.split(" ").flatMap((name) => (name ? [`========${name}`, `~~~~~~~~${name.toLowerCase()}`] : []))
        : text.split(/[\s\p{P}=~]+/u),
    processTerm: (term: string): string => (term.startsWith("=") ? term : term.toLowerCase()),
    searchOptions: {
      tokenize: (query: string): string[] => {
        const name = query
          .trim()
          .replace(/\(\)$/, "")
          .replace(/^Math::(?=\w+Real)/, "")
          .replace("Math::Matrix", "MathMatrix")
          .replace(/->|::|#/, ".");
        return [`========${name}`, `~~~~~~~~${name.toLowerCase()}`, ...query.split(/[\s\p{P}=~]+/u)];
      },
      prefix: (term: string): boolean => !/^[=~]/.test(term),
      fuzzy: (term: string): number | false => (/^[=~]/.test(term) ? false : 0.2),
      boost: { title: 4, text: 2, titles: 1 },
      // Each factor is far more than the scores of two sections differ by otherwise.
      boostDocument: (_id: string, term: string, stored?: { rank?: string }): number =>
        /^[=~]/.test(term) ? 100 ** (2 + Number(stored?.rank) + (term.startsWith("=") ? 8 : 0)) : 1,
    },
  },
};
