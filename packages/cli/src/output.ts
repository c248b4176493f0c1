// Writing a result so that nothing is lost. All of it is synchronous, so that a signal cannot come between two steps.
import { randomBytes } from "node:crypto";
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { failure } from "./files";
import type { Terminal } from "./terminal";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const MOST_LINKS = 40;

/** Writes until all is written, at `position` or where the descriptor stands. */
export function writeAll(descriptor: number, result: string | Uint8Array, position?: number): void {
  const bytes = typeof result === "string" ? Buffer.from(result) : result;
  for (let done = 0; done < bytes.length;)
    done += fs.writeSync(
      descriptor,
      bytes,
      done,
      Math.min(bytes.length - done, 2 ** 30),
      position === undefined ? null : position + done,
    );
}

/** Where a path leads, even if nothing is there yet; or the number of an open stream that it names. */
function destination(path: string): string | number {
  for (let step = 0; step < MOST_LINKS; step++) {
    const stream = /^\/dev\/(?:(stdout)|(stderr))$|^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(resolve(path));
    if (stream) return stream[1] ? 1 : stream[2] ? 2 : Number(stream[3]);
    if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    path = resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path));
  }
  throw Object.assign(new Error(), { code: "ELOOP" });
}

function withFile(path: string, flags: string, mode: number | undefined, work: (descriptor: number) => void): void {
  const descriptor = fs.openSync(path, flags, mode);
  try {
    work(descriptor);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Through a draft beside the file, with its owner and mode. */
function replace(path: string, bytes: Uint8Array, old: fs.Stats | undefined): void {
  const draft = join(dirname(path), `.${basename(path).slice(0, 50)}.${randomBytes(6).toString("hex")}`);
  try {
    withFile(draft, "wx", old && 0o600, (descriptor) => {
      if (old) fs.fchownSync(descriptor, old.uid, old.gid);
      writeAll(descriptor, bytes);
      if (old) fs.fchmodSync(descriptor, old.mode);
    });
    fs.renameSync(draft, path);
  } finally {
    if (fs.existsSync(draft)) fs.rmSync(draft);
  }
}

/** In the file itself. What is longer than the old contents goes first, so that a full disk finds those still whole. */
function overwrite(path: string, bytes: Uint8Array, old: fs.Stats): void {
  withFile(path, old.size > 0 ? "r+" : "w", undefined, (descriptor) => {
    try {
      writeAll(descriptor, bytes.subarray(old.size), old.size);
    } catch (error) {
      fs.ftruncateSync(descriptor, old.size);
      throw error;
    }
    writeAll(descriptor, bytes.subarray(0, old.size), 0);
    fs.ftruncateSync(descriptor, bytes.length);
  });
}

function writeFile(path: string, bytes: Uint8Array, old: fs.Stats | undefined): void {
  if (old) fs.accessSync(path, fs.constants.W_OK);
  try {
    // A new file would not be seen through the old one's other names.
    if (old && old.nlink > 1) overwrite(path, bytes, old);
    else replace(path, bytes, old);
  } catch (error) {
    // The folder may be closed to us, the owner another user, or the file a mount point.
    if (!old || !["EACCES", "EPERM", "EROFS", "EBUSY", "EINVAL"].includes((error as NodeJS.ErrnoException).code ?? ""))
      throw error;
    overwrite(path, bytes, old);
  }
}

/** A signal that comes during the work takes effect after it. */
async function uninterrupted(work: () => void): Promise<void> {
  let caught: NodeJS.Signals | undefined;
  const hold = (signal: NodeJS.Signals): void => void (caught = signal);
  for (const signal of SIGNALS) process.on(signal, hold);
  try {
    work();
  } finally {
    await pause(1);
    for (const signal of SIGNALS) process.off(signal, hold);
    if (caught) process.kill(process.pid, caught);
  }
}

/** Writes to standard output, or replaces a file's contents once the whole result is there. */
export async function writeResult(
  result: string | Uint8Array,
  path: string | undefined,
  terminal: Terminal,
): Promise<void> {
  const named = path === undefined || path === "-" ? undefined : path;
  try {
    const target = named === undefined ? 1 : destination(named);
    const old =
      typeof target === "number"
        ? target !== 1 && fs.fstatSync(target)
        : fs.statSync(target, { throwIfNoEntry: false });
    if (old === false) terminal.write(result);
    // A device or a pipe must be written to, not replaced.
    else if (old && !old.isFile()) fs.writeFileSync(old.isSocket() ? target : (named as string), result);
    else if (typeof target === "number") writeAll(target, result);
    else
      await uninterrupted(() => {
        writeFile(target, typeof result === "string" ? Buffer.from(result) : result, old);
      });
  } catch (error) {
    throw failure("write", named ?? "standard output", error);
  }
}
