// Keeps this tab's tasks through a reload: their text in the session's storage, and their files in IndexedDB.
import { delMany, get, keys, set } from "idb-keyval";
import type { Task } from "../protocol";

const KEY = "camelin-playground";
/** A tab that is closed cannot remove its files, so a later visit removes those older than this. */
const FILE_LIFE_MS = 24 * 60 * 60 * 1000;

/** The files that this tab has stored. */
let stored = new Set<string>();

/** It rejects if the browser refuses, as when its storage is full or turned off. */
export async function store(tasks: readonly Task[]): Promise<void> {
  sessionStorage.setItem(KEY, JSON.stringify(tasks));
  const [files, before] = [tasks.flatMap((task) => task.files ?? []), stored];
  stored = new Set(files.map(({ id }) => id));
  const unused = [...before].filter((id) => !stored.has(id));
  if (unused.length > 0) await delMany(unused);
  for (const { id, file } of files)
    if (!before.has(id))
      await set(id, file).catch((error: unknown) => {
        stored.delete(id);
        throw error;
      });
}

/** What `store` was last given, and how many of its files are no longer there. */
export async function restore(): Promise<{ tasks: Task[]; lost: number }> {
  const [tasks, failed] = [[] as Task[], (): undefined => undefined];
  let lost = 0;
  try {
    for (const task of JSON.parse(sessionStorage.getItem(KEY) ?? "[]") as Task[]) {
      const files = [];
      for (const settings of task.files ?? []) {
        const file = await get<File>(settings.id).catch(failed);
        if (file) files.push({ ...settings, file });
        else lost++;
      }
      tasks.push({ ...task, files });
    }
    stored = new Set(tasks.flatMap(({ files = [] }) => files.map(({ id }) => id)));
    const isOld = (id: string): boolean => !stored.has(id) && parseInt(id) < Date.now() - FILE_LIFE_MS;
    keys<string>()
      .then((ids) => delMany(ids.filter(isOld)))
      .catch(failed);
  } catch {
    // Without storage there is nothing to restore, and `store` will say so.
  }
  return { tasks, lost };
}
