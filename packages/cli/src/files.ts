import { randomBytes } from "node:crypto";
import { createReadStream } from "node:fs";
import { access, chmod, constants, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { LIMITS } from "@camelin/core";
import { Failure, type Terminal } from "./terminal";

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "part of the path is not a folder",
  ENOSPC: "the disk is full",
};

function failure(action: string, path: string, error: unknown): Failure {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new Failure(`cannot ${action} ${path}: ${CAUSES[code] ?? message}`);
}

function checkSize(bytes: number): void {
  if (bytes > LIMITS.textBytes) throw new Error(`text is limited to ${LIMITS.textBytes} bytes (256 MiB)`);
}

/** How a path is named in a message. */
export function nameOf(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** The bytes of a file, or of standard input for `-`. */
export async function readBytes(path: string, terminal: Terminal): Promise<Uint8Array> {
  try {
    if (path !== "-") checkSize((await stat(path)).size);
    const stream: AsyncIterable<Uint8Array> =
      path === "-" ? terminal.input() : createReadStream(path, { highWaterMark: 2 ** 20 });
    const chunks: Uint8Array[] = [];
    let size = 0;
    for await (const chunk of stream) {
      checkSize((size += chunk.length));
      chunks.push(chunk);
    }
    return Buffer.concat(chunks);
  } catch (error) {
    throw failure("read", nameOf(path), error);
  }
}

async function replaceFile(path: string, text: string): Promise<void> {
  const existing = await stat(path).catch(() => undefined);
  // A device or a pipe must be written to, not replaced.
  if (existing && !existing.isFile()) return writeFile(path, text);
  if (existing) await access(path, constants.W_OK);
  const target = existing ? await realpath(path) : path;
  const draft = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomBytes(6).toString("hex")}`);
  try {
    await writeFile(draft, text, { flag: "wx", flush: true, mode: existing?.mode });
    if (existing) await chmod(draft, existing.mode);
    await rename(draft, target);
  } finally {
    await rm(draft, { force: true });
  }
}

/** Writes to standard output, or replaces a file once the whole text is on the disk. */
export async function writeResult(text: string, path: string | undefined, terminal: Terminal): Promise<void> {
  if (path === undefined || path === "-") {
    terminal.write(text);
    return;
  }
  await replaceFile(path, text).catch((error: unknown) => {
    throw failure("write", path, error);
  });
}
