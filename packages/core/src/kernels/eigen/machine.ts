// Gives a workspace the `EigenKernels`, and divides calls of them among its threads.
import { BINARY } from "../../generated/eigen-binary";
import type { Kernels } from "../kernels";
import { evenStart, tileCount } from "../threads/split";
import type { Workspace } from "../workspace";
import type { EigenKernels } from "./kernels";
import { plainKernels } from "./plain";

/** A workspace's heap and threads, with these kernels beside the usual ones. */
export interface EigenMachine extends Pick<Workspace, "heap" | "kernels" | "team"> {
  readonly eigen: EigenKernels;
}

export function eigenKernels(space: Workspace): EigenKernels {
  return space.link(BINARY, () => plainKernels(space));
}

export function eigenMachine(space: Workspace): EigenMachine {
  const { heap, kernels, team } = space;
  return { heap, kernels, team, eigen: eigenKernels(space) };
}

/** Runs tasks that touch different cells, on several threads if there are any. See `Team.run` for what a task may do. */
export function runTiles(
  { kernels, eigen, team }: EigenMachine,
  count: number,
  task: (tile: number, eigen: EigenKernels, kernels: Kernels) => void,
): void {
  if (team && count > 1) {
    team.run(count, (tile, recorder) => {
      task(tile, recorder as Kernels & EigenKernels, recorder);
    });
  } else for (let tile = 0; tile < count; tile++) task(tile, eigen, kernels);
}

/** Divides `lines` that take as long as `work` multiplications among the threads, in ranges that start at multiples of 4. */
export function runRanges(
  machine: EigenMachine,
  lines: number,
  work: number,
  task: (first: number, end: number, eigen: EigenKernels, kernels: Kernels) => void,
): void {
  const count = machine.team ? Math.max(tileCount(machine.team, lines, work), 1) : 1;
  runTiles(machine, count, (tile, eigen, kernels) => {
    task(evenStart(lines, tile, count), evenStart(lines, tile + 1, count), eigen, kernels);
  });
}
