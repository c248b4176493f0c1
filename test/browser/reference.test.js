import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { miniSearch } from "../../apps/docs/.vitepress/search.ts";
import { SITE, eventually, origin, page } from "./site.js";

const PAGES = readdirSync(SITE, { recursive: true }).filter((file) => /(?<!404)\.html$/.test(file));
const REFERENCE = PAGES.filter((file) => file.startsWith("api/"));
const KINDS = ["Matrix", "RationalMatrix", "ComplexMatrix", "SparseMatrix", "ComplexSparseMatrix"];

const htmlOf = (file) => readFileSync(`${SITE}/${file}`, "utf8");
const open = (path) => page.goto(`${origin}/${path}`, { waitUntil: "networkidle" });
const here = () => page.url().slice(origin.length);

/** The cells of the first table under a heading, by the first cell of their row. */
async function rowsUnder(id) {
  const rows = await page
    .locator(`#${id} ~ table`)
    .first()
    .locator("tbody tr")
    .evaluateAll((all) => all.map((row) => [...row.cells].map((cell) => cell.innerText)));
  return Object.fromEntries(rows.map(([first, ...rest]) => [first, rest]));
}

/** What `read` finds in each of these pages of the site, as Chromium parses them. */
async function inEach(files, read) {
  await open("kinds.html");
  const documents = await page.evaluateHandle(async (paths) => {
    const parsed = async (path) => new DOMParser().parseFromString(await (await fetch(`/${path}`)).text(), "text/html");
    return Promise.all(paths.map(parsed));
  }, files);
  const found = await documents.evaluate(read);
  return Object.fromEntries(files.map((file, k) => [file, found[k]]));
}

test("the reference leads from a task to a function's own page, with an example and a named result", async () => {
  await open("api/camelin/index.html");
  await page
    .locator("#eigenvalues-and-singular-values + table")
    .getByRole("link", { name: "svd", exact: true })
    .click();
  await eventually(() => page.locator("main").innerText()).toMatch(/^svd[^]*import \{ Matrix, svd \}[^]*object \(SVD/);
  for (const file of REFERENCE.filter((name) => name.includes("/functions/")))
    for (const id of ["example", "result", "errors"]) expect(htmlOf(file), file).toContain(`id="${id}"`);
});

test("one page has a function's kinds, options, defaults, fields and errors, and leads to the manual", async () => {
  await open("api/camelin/functions/eigsh.html");
  expect(await page.locator("#kinds + p a").allInnerTexts()).toEqual(["Matrix", "SparseMatrix"]);
  const options = await rowsUnder("options");
  expect(Object.keys(options).sort().join(" ")).toBe("count mass maxIterations signal size symmetryTolerance which");
  expect([options.which[1], options.symmetryTolerance[1]]).toEqual(['"largest"', "1.5e-8"]);
  expect(Object.keys(await rowsUnder("result"))).toEqual(["values", "vectors", "residuals"]);
  expect(Object.keys(await rowsUnder("errors"))).toEqual(
    ["Argument", "Shape", "NotPositiveDefinite", "Convergence", "Limit", "Cancelled"].map((name) => `${name}Error`),
  );
  await page.locator("#errors + table").getByRole("link", { name: "LimitError" }).click();
  await eventually(here).toBe("/accuracy.html#limits");
  await page.goBack();
  await page.locator("main p", { hasText: "In the manual" }).getByRole("link").click();
  await eventually(here).toBe("/sparse-eigenvalues.html");
});

test.each([
  ["lstsq", "a, b"],
  ["polyfit", "x, y, degree"],
])("%s leads with its main form, and says what the other adds", async (name, parameters) => {
  await open(`api/camelin/functions/${name}.html`);
  expect((await page.locator("main pre").first().innerText()).split("\n")).toEqual([
    `${name}(${parameters}, options?)`,
    `${name}(${parameters}, { statistics: true })`,
  ]);
  expect(await page.locator("#example + div pre").innerText()).not.toContain("statistics");
  expect((await rowsUnder("result")).covariance.at(-1)).toContain("Only with statistics: true");
});

test("every option has a default, and every type is made of exported or standard names", async () => {
  const tables = await inEach(REFERENCE, (documents) =>
    documents.map((one) =>
      [...one.querySelectorAll("main table")].flatMap(({ rows: [head, ...rows] }) =>
        rows.map(({ cells }) =>
          Object.fromEntries([...cells].map((cell, k) => [head.cells[k].textContent, cell.textContent])),
        ),
      ),
    ),
  );
  const rows = Object.entries(tables).flatMap(([file, own]) => own.map((row) => ({ file, ...row })));
  const options = rows.filter((row) => "Option" in row);
  expect(options.length).toBeGreaterThan(200);
  expect(options.filter((row) => !row.Default || !row.Meaning)).toEqual([]);

  const exported = new Set(REFERENCE.map((file) => /(\w+)\.html$/.exec(file)[1]));
  const isStandard = (name) => /^(ArrayLike|Iterable|IterableIterator|ReadonlyMap)$/.test(name) || name in globalThis;
  const namesIn = (type = "") =>
    type.replace(/".*?"|\w+\??:/g, "").match(/\b([A-Z]\w*|extends|infer|keyof|typeof)\b/g) ?? [];
  const strange = rows.filter(({ Type }) => namesIn(Type).some((name) => !exported.has(name) && !isStandard(name)));
  expect(strange).toEqual([]);
});

test("the table of kinds is in the sidebar, and agrees with each function's page", async () => {
  await open("core.html");
  await page.locator(".VPSidebar").getByRole("link", { name: "Which function takes which kind" }).click();
  await eventually(() => page.locator("main th").allTextContents()).toEqual(["Function", ...KINDS]);
  const rows = await page
    .locator("main tbody tr:has(a)")
    .evaluateAll((all) =>
      all.map((row) => [
        row.querySelector("a").pathname.slice(1),
        [...row.cells].slice(1).map((cell) => cell.innerText === "✓"),
      ]),
    );
  const pages = await inEach(
    REFERENCE.filter((file) => htmlOf(file).includes('id="kinds"')),
    (documents) => documents.map((one) => [...one.querySelectorAll("#kinds + p a")].map((link) => link.textContent)),
  );
  expect(pages["api/camelin/functions/nnls.html"]).toEqual(["Matrix"]);
  expect(Object.fromEntries(rows.map(([file, ticks]) => [file, KINDS.filter((_, k) => ticks[k])]))).toEqual(pages);
});

test.each([
  ["porting-from-perl", "LR = A.decompose_LR()", "matrixreal/classes/MatrixReal.html#decompose_LR", "math-matrixreal"],
  ["porting-from-perl", "u.cross(v)", "vectorreal/classes/VectorReal.html#cross", "math-vectorreal"],
  ["porting-from-raku", "tensorProduct", "raku/classes/MathMatrix.html#tensorProduct", "methods"],
])("%s leads from %s to its entry, which has an example and leads back", async (guide, code, entry, heading) => {
  await open(`${guide}.html`);
  await page.locator("main table").getByRole("link", { name: code, exact: true }).first().click();
  await eventually(here).toBe(`/api/camelin/${entry}`);
  const name = entry.split("#")[1];
  const example = page.locator(`#${name} ~ div:has-text("import {")`).first();
  expect(await example.innerText()).toMatch(new RegExp(`\\.${name}\\(.*\\);\\s+// `));
  await page.locator(`#${name} ~ p:has-text("In the porting guide")`).first().getByRole("link").first().click();
  await eventually(here).toBe(`/${guide}.html#${heading}`);
});

test.each([
  ["porting-from-perl", ["operators", "math-matrixreal", "math-vectorreal"]],
  ["porting-from-raku", ["methods", "operators"]],
])("each row of ports in %s has a link", async (guide, headings) => {
  await open(`${guide}.html`);
  for (const heading of headings) {
    const rows = page.locator(`#${heading} ~ table`).first().locator("tbody tr");
    expect(await rows.count()).toBeGreaterThan(9);
    expect(await rows.filter({ hasNot: page.locator("a") }).allInnerTexts()).toEqual([]);
  }
});

test("no link on the site is dead, nor its anchor", async () => {
  const found = await inEach(PAGES, (documents) =>
    documents.map((one) => ({
      ids: [...one.querySelectorAll("[id]")].map(({ id }) => id),
      links: [...one.querySelectorAll("main a[href]")].map((link) => link.getAttribute("href")),
    })),
  );
  const links = PAGES.flatMap((file) => found[file].links.map((href) => [file, new URL(href, `${origin}/${file}`)]));
  const isDead = ([, url]) => {
    const target = found[url.pathname.slice(1).replace(/(?<=^|\/)$/, "index.html")];
    // The playground reads its input from the part after the "#".
    const hasAnchor = url.hash !== "" && url.pathname !== "/playground.html";
    return (
      url.origin === origin && (!target || (hasAnchor && !target.ids.includes(decodeURIComponent(url.hash.slice(1)))))
    );
  };
  expect(links.length).toBeGreaterThan(5000);
  expect(links.filter(isDead).map(([file, url]) => `${file}: ${url.pathname}${url.hash}`)).toEqual([]);
});

test("search puts an exact name first", async () => {
  await open("core.html");
  await page.getByRole("button", { name: "Search" }).click();
  for (const [query, entry] of Object.entries({
    solve: "functions/solve.html#solve",
    "Matrix.from": "classes/Matrix.html#from",
    dotProduct: "raku/classes/MathMatrix.html#dotProduct",
    "is-square": "raku/classes/MathMatrix.html#isSquare",
    isSquare: "functions/isSquare.html#issquare",
    is_square: "matrixreal/classes/MatrixReal.html#is_square",
    "MathMatrix.solve": "raku/classes/MathMatrix.html#solve",
    "Math::MatrixReal->new_diag": "matrixreal/classes/MatrixReal.html#new_diag",
    "EIGSH()": "functions/eigsh.html#eigsh",
    sparsematrix: "classes/SparseMatrix.html#sparsematrix",
  })) {
    await page.locator("#localsearch-input").fill(query);
    await eventually(() => page.locator(".results a").first().getAttribute("href")).toBe(`/api/camelin/${entry}`);
  }
  await page.locator("#localsearch-input").fill("backward error");
  await eventually(() => page.locator(".results").innerText()).toContain("Backward error");
});

// Typing them all would take minutes, so this asks the built index, with VitePress's own MiniSearch.
test("search puts every exported name and every member first, with and without its class", async () => {
  const MiniSearch = createRequire(createRequire(import.meta.url).resolve("vitepress/package.json"))("minisearch");
  const chunk = readdirSync(`${SITE}/assets/chunks`).find((name) => name.startsWith("@localSearchIndex"));
  const { default: json } = await import(pathToFileURL(`${SITE}/assets/chunks/${chunk}`).href);
  const index = MiniSearch.loadJSON(json, miniSearch.options);
  const entries = Object.entries(JSON.parse(readFileSync("apps/docs/api/search-names.json", "utf8")));
  const names = new Set(entries.flatMap(([, entry]) => entry.names));
  const reported = readdirSync("api-report").flatMap((file) =>
    readFileSync(`api-report/${file}`, "utf8").match(/(?<=^(function|class|const|type|interface) )\w+/gm),
  );
  expect([...reported, "MathMatrix.dot-product", "LUDecomposition"].filter((name) => !names.has(name))).toEqual([]);
  const isFirst = (name) => {
    const [{ id }] = index.search(name);
    const own = entries.filter(([, entry]) => entry.names.includes(name));
    const best = Math.max(...own.map(([, { rank }]) => rank));
    return own.some(([url, { rank }]) => rank === best && (id === url || id.split("#")[0] === url));
  };
  expect([...names].filter((name) => !isFirst(name))).toEqual([]);
});

const WITH_TABLES = PAGES.filter((file) => htmlOf(file).includes("<table") && !/interfaces|type-aliases/.test(file));

test.each([
  { screen: "a phone", width: 360, files: WITH_TABLES, content: '"Default"' },
  {
    screen: "a desktop",
    width: 1280,
    files: WITH_TABLES,
    content: "none",
  },
])("on $screen, no column of a table is cut off", async ({ width, files, content }) => {
  await page.setViewportSize({ width, height: 700 });
  await open("api/camelin/functions/eigsh.html");
  const label = (cell) => getComputedStyle(cell, "::before").content;
  expect(await page.locator("#options + table td").nth(2).evaluate(label)).toBe(content);
  // Each page's tables are laid out in this page, which is far quicker than loading each.
  const cutOff = await page.evaluate(async (paths) => {
    const [body, cut] = [document.querySelector("main .vp-doc"), []];
    for (const file of paths) {
      const parsed = new DOMParser().parseFromString(await (await fetch(`/${file}`)).text(), "text/html");
      body.replaceChildren(...parsed.querySelectorAll("main table"));
      for (const table of body.children)
        if (table.scrollWidth > table.clientWidth) cut.push(`${file}: ${table.rows[1].textContent}`);
    }
    return cut;
  }, files);
  expect(files.length).toBeGreaterThan(150);
  expect(cutOff).toEqual([]);
});
