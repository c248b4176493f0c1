import { readFileSync } from "node:fs";
import { results } from "./results.js";

console.log(JSON.stringify(await results((name) => readFileSync(`inputs/${name}`))));
