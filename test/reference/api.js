// The reference's own reading of the API, with the guides' examples run on the sources.
import { withGuides } from "../../apps/docs/reference/guides/index.mjs";
import { MODULES, readApi } from "../../apps/docs/reference/model/entries.mjs";
import { programOf } from "../snippets.js";

export const libraries = {};
for (const module of Object.keys(MODULES)) libraries[module] = await import(MODULES[module]);

export const api = await withGuides(readApi(programOf(Object.values(MODULES))), libraries);

export const valueOf = ({ module, name }) => libraries[module][name];
