// The limits that Linux sets on this process, which threads must keep to. Elsewhere there are none to read.
import { readFile } from "../runtime";

/** The whole cores, at least one, that the CPU quotas of this process's cgroup and of its ancestors allow. */
export function quotaCores(): number {
  let cores = Infinity;
  // A line of cgroup v2 names no controller. A container may see its own group as the root, which the ascent reaches.
  for (const [, controllers, group] of readFile("/proc/self/cgroup").matchAll(/^\d+:(|.*?\bcpu\b.*?):(.*)/gm)) {
    for (const parts = group.split("/"); parts.length > 0; parts.pop()) {
      const prefix = `/sys/fs/cgroup/${controllers}${parts.join("/")}/cpu.`;
      const [quota, period] =
        `${readFile(`${prefix}max`) || readFile(`${prefix}cfs_quota_us`)} ${readFile(`${prefix}cfs_period_us`)}`
          .split(/\s+/)
          .map(Number);
      if (quota > 0 && period > 0) cores = Math.min(cores, Math.floor(quota / period) || 1);
    }
  }
  return cores;
}

/** The bytes of address space that are left under `ulimit -v`. */
export function freeAddressSpace(): number {
  const limit = /address space +(\d+)/.exec(readFile("/proc/self/limits"));
  return limit
    ? Number(limit[1]) - 1024 * Number(/VmSize:\s*(\d+)/.exec(readFile("/proc/self/status"))?.[1])
    : Infinity;
}
