import { results } from "./results.js";

globalThis.results = results(async (name) => (await fetch(`/inputs/${name}`)).arrayBuffer());
