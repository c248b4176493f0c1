/**
 * An example in a doc comment leaves its imports out. This gives it those that it needs.
 * @param {string} code
 * @param {string} home The module whose example it is. A name is looked for there first.
 * @param {Map<string, string[]>} exports The names of each module's values.
 */
export function withImports(code, home, exports) {
  const bare = code.replace(/"(\\.|[^"\\])*"|\/\/.*/g, "");
  const declared =
    bare
      .match(/(?<=const )[^=]*/g)
      ?.join()
      .match(/\w+/g) ?? [];
  const wanted = new Set(bare.match(/(?<![^.]\.|\w)[A-Za-z]\w*\b(?!:)/g).filter((name) => !declared.includes(name)));
  const modules = [
    [home, exports.get(home)],
    ["node:fs", ["readFileSync"]],
    ["camelin", exports.get("camelin")],
  ];
  const lines = modules.flatMap(([module, names]) => {
    const taken = names.filter((name) => wanted.delete(name)).sort();
    return taken.length > 0 ? [`import { ${taken.join(", ")} } from "${module}";\n`] : [];
  });
  return `${lines.reverse().join("")}\n${code}`;
}
