// Links the code in the porting guides to its entries in the reference, so that their Markdown needs no addresses.
import type { MarkdownEnv, MarkdownRenderer } from "vitepress";
import { readGenerated } from "./reference-data";

/** By page, by the text of a cell or a paragraph, and by the place of a piece of code among those in it. */
type Links = Partial<Record<string, Partial<Record<string, Partial<Record<number, string>>>>>>;

export function guideLinks(md: MarkdownRenderer): void {
  const links = readGenerated("guide-links") as Links;
  md.core.ruler.push("guide-links", ({ tokens, env, Token }) => {
    const places = links[(env as MarkdownEnv).relativePath];
    for (const inline of places ? tokens : []) {
      const urls = places?.[inline.content.replace(/\s+/g, " ")];
      if (!urls || !inline.children) continue;
      let [index, isInLink] = [0, false];
      inline.children = inline.children.flatMap((token) => {
        if (token.type.startsWith("link_")) isInLink = token.type === "link_open";
        const url = token.type === "code_inline" ? urls[index++] : undefined;
        if (!url || isInLink) return [token];
        const open = new Token("link_open", "a", 1);
        open.attrSet("href", url);
        return [open, token, new Token("link_close", "a", -1)];
      });
    }
  });
}
