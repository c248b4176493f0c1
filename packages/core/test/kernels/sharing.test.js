// How threads share a machine with others: the quota of a cgroup, and cores that are busy.
import fs from "node:fs";
import { posix } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { freeAddressSpace, quotaCores } from "../../src/kernels/threads/limits";
import { EPOCH, PENDING } from "../../src/kernels/threads/protocol";
import { Team } from "../../src/kernels/threads/team";

afterEach(() => vi.restoreAllMocks());

function pretendFiles(files) {
  vi.spyOn(fs, "readFileSync").mockImplementation((given) => {
    const path = posix.normalize(given);
    if (!(path in files)) throw new Error("ENOENT");
    return files[path];
  });
}

describe("the cores of a quota", () => {
  const version1 = (folder, quota) => ({
    [`cpu,cpuacct/${folder}cpu.cfs_quota_us`]: `${quota}\n`,
    [`cpu,cpuacct/${folder}cpu.cfs_period_us`]: "100000\n",
  });
  const controllers = "5:cpuset:/other\n4:cpu,cpuacct:/docker/abc\n0::/\n";

  test.each([
    ["no cgroup", "", {}, Infinity],
    ["no limit", "0::/\n", { "cpu.max": "max 100000\n" }, Infinity],
    ["whole cores", "0::/\n", { "cpu.max": "300000 100000\n" }, 3],
    ["a part of a core more", "0::/\n", { "cpu.max": "125000 50000\n" }, 2],
    ["less than a core", "0::/\n", { "cpu.max": "10000 100000\n" }, 1],
    ["a tighter ancestor", "0::/a/b\n", { "a/b/cpu.max": "400000 100000\n", "a/cpu.max": "200000 100000\n" }, 2],
    ["a tighter own group", "0::/a/b\n", { "a/b/cpu.max": "200000 100000\n", "a/cpu.max": "max 100000\n" }, 2],
    ["version 1", controllers, version1("docker/abc/", 400000), 4],
    ["version 1 in a container", controllers, version1("", 200000), 2],
    ["version 1 with no limit", controllers, version1("", -1), Infinity],
  ])("under %s", (_, groups, files, cores) => {
    const entries = Object.entries(files).map(([name, text]) => [`/sys/fs/cgroup/${name}`, text]);
    pretendFiles({ "/proc/self/cgroup": groups, ...Object.fromEntries(entries) });
    expect(quotaCores()).toBe(cores);
  });
});

test.each([
  ["unlimited", Infinity],
  ["5000000", 5_000_000 - 2048],
])("the free address space under a limit of %s", (limit, free) => {
  pretendFiles({
    "/proc/self/limits": `Max locked memory   8  8  bytes\nMax address space   ${limit}   unlimited   bytes\n`,
    "/proc/self/status": "VmPeak:\t 9 kB\nVmSize:\t 2 kB\n",
  });
  expect(freeAddressSpace()).toBe(free);
});

test("after a worker has kept it waiting, the caller works alone for a while, and wakes nobody", () => {
  let [control, clock, wait] = [undefined, 1, 0];
  const team = new Team({ cores: 2, start: (data) => (({ control } = data), { terminate() {} }) }, 2);
  const heap = team.heap(2).fill(2 ** 20, team.base, team.base + 2);
  const { load } = Atomics;
  vi.spyOn(performance, "now").mockImplementation(() => clock);
  vi.spyOn(Atomics, "load").mockImplementation((words, at) => ((clock += at === PENDING ? wait : 0), load(words, at)));
  const wakesWorkers = () => {
    const before = control[EPOCH];
    team.run(2, (tile, kernels) => kernels.divide(1, 2, team.base + tile));
    return control[EPOCH] > before;
  };

  wait = 0.5;
  expect([wakesWorkers(), wakesWorkers()]).toEqual([true, true]);
  wait = 10;
  expect([wakesWorkers(), wakesWorkers()]).toEqual([true, false]);
  clock += 50;
  expect(wakesWorkers()).toBe(false);
  clock += 50;
  expect(wakesWorkers()).toBe(true);
  expect([...heap.subarray(team.base, team.base + 2)]).toEqual([2 ** 14, 2 ** 14]);
});
