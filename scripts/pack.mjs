import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Packs what is already built into a folder, and gives the tarballs' paths. `args` go to `npm pack`. */
export function pack(folder, ...args) {
  const listing = execFileSync("npm", ["pack", "--ignore-scripts", "--json", "--pack-destination", folder, ...args], {
    encoding: "utf8",
    stdio: "pipe",
  });
  return JSON.parse(listing.slice(listing.search(/^\[/m))).map(({ filename }) => join(folder, filename));
}
