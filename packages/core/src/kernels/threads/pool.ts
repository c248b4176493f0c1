import { ArgumentError } from "../../errors";
import { chosenBackend } from "../backend/choice";
import { type Host, findHost } from "./host";
import { freeAddressSpace } from "./limits";
import { Team } from "./team";

const MAX_THREADS = 8;
/** A program starts no worker before it has this many multiplications to share, which take about as long as the start. */
const STARTING_WORK = 3e8;
/** After this many teams that could not start or lost a worker, the program keeps to one thread. */
const MAX_LOSSES = 3;
/**
 * V8 aborts the process if a worker finds no address space, and it reserves 10 GiB for each WebAssembly memory. This leaves
 * room for the team's, for two more that the caller may make while the workers start, and for the workers.
 */
const MIN_FREE_ADDRESS_SPACE = 40 * 2 ** 30;
/** A team whose memory grew large is kept this long for the next call. */
const LINGER_MS = 500;

let host: Host | null | undefined;
let asked: number | undefined;
let team: Team | undefined;
let seenWork = 0;
let losses = 0;
let lent = false;
let lingering: ReturnType<typeof setTimeout> | undefined;

/**
 * How many threads large work is divided among, the caller's included. The results are the same at any count.
 * @example
 * setThreads(1);
 * threads(); // 1
 */
export function threads(): number {
  if (host === undefined) host = findHost() ?? null;
  return host && losses < MAX_LOSSES && chosenBackend().hasWasm ? Math.min(asked ?? host.threads, MAX_THREADS) : 1;
}

/**
 * Sets how many threads large work may use, up to 8. The main thread of Node, Bun and Deno starts with one for each
 * core, or with `CAMELIN_THREADS`; all else starts with one. In a browser it takes effect only in a worker of a
 * cross-origin isolated page, and the threads join in once that worker has been idle for a moment.
 * @throws ArgumentError unless `count` is a whole number from 1 up.
 * @example
 * setThreads(1);
 * threads(); // 1
 */
export function setThreads(count: number): void {
  if (!Number.isInteger(count) || count < 1)
    throw new ArgumentError(
      `setThreads needs a whole number from 1 up, but got ${typeof count === "number" ? count : typeof count}`,
    );
  [asked, seenWork, losses] = [count, STARTING_WORK, 0];
  if (team?.members !== threads()) dismissTeam();
}

function start(): void {
  try {
    if (!host || threads() === 1) return;
    if (freeAddressSpace() > MIN_FREE_ADDRESS_SPACE) team = new Team(host, threads());
    else losses = MAX_LOSSES;
  } catch {
    losses = MAX_LOSSES;
  }
}

/** Ends the present team. The next work starts another. */
export function dismissTeam(): void {
  clearTimeout(lingering);
  team?.terminate();
  team = undefined;
  if (host?.startsLate) start();
}

/** The team, if there is one to spare for `work` multiplications. It must be given back. */
export function borrowTeam(work: number): Team | undefined {
  if (lent || (seenWork += work) < STARTING_WORK) return undefined;
  if (!team && threads() > 1) start();
  lent = team !== undefined;
  return team;
}

/** WebAssembly cannot shrink a memory, so a `large` one is given back by ending its team once the program is idle. */
export function returnTeam(state: "small" | "large" | "lost"): void {
  lent = false;
  clearTimeout(lingering);
  if (state === "lost") {
    losses++;
    dismissTeam();
  } else if (state === "large") {
    lingering = setTimeout(dismissTeam, LINGER_MS);
    const { Deno } = globalThis as { Deno?: { unrefTimer(timer: number): void } };
    if (typeof lingering === "number") Deno?.unrefTimer(lingering);
    else (lingering as { unref(): void }).unref();
  }
}

/** For tests: the tiles that the present workers have done. */
export function helpedTiles(): number {
  return team?.helped ?? 0;
}
