// Links the names in a type or a comment to their entries.
import { code, link } from "./markdown.mjs";

export const urlOf = (entry, member) => (member ? `${entry.url}#${member.anchor}` : entry.url);

export class Linker {
  /** `words` are names that mean a parameter, an option or a field here, and so are not linked. */
  constructor(api, entry, words = []) {
    Object.assign(this, { api, entry, words });
  }

  within({ parameters, options, result }) {
    const fields = result.fields.filter(({ signatures }) => signatures.length === 0);
    return new Linker(
      this.api,
      this.entry,
      [...parameters, ...options, ...fields].map(({ name }) => name),
    );
  }

  typeUrl(name) {
    const named = this.api.entries.filter(
      (entry) => entry.name === name && !/^(functions|variables)$/.test(entry.folder),
    );
    const found = named.find(({ module }) => module === this.entry.module) ?? named[0];
    return found === this.entry ? undefined : found?.url;
  }

  /** Alternatives between bars, each linked to the first of our types in it. */
  names(names) {
    const urlIn = (name) =>
      (name.replace(/".*"/, "").match(/[A-Z]\w+/g) ?? []).map((word) => this.typeUrl(word)).find(Boolean);
    return names.map((name) => link(code(name), urlIn(name))).join(" | ");
  }

  types(types, own) {
    return this.names(this.api.writer.names(types, own));
  }

  wordUrl(word) {
    if (this.words.includes(word)) return undefined;
    const member = this.entry.members.find(({ names }) => names.includes(word));
    if (member) return urlOf(this.entry, member);
    const named = this.api.entries.filter(({ name }) => name === word.replace(/^(LIMITS)\..*/, "$1"));
    const found =
      named.find(({ module }) => module === this.entry.module) ?? named.find(({ name }) => /^[A-Z]../.test(name));
    return found === this.entry ? undefined : found?.url;
  }

  /** A comment, in which nothing outside code is taken for HTML. */
  text(comment = "") {
    return comment.replace(/``.*?``|`([^`]*)`|<|\*(?<!\*\*)(?!\*)/gs, (match, word) => {
      if (match.length === 1) return match === "<" ? "&lt;" : "\\*";
      return link(match, word && this.wordUrl(word));
    });
  }
}
