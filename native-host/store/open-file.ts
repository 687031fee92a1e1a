import { existsSync, statfsSync } from "node:fs";
import { dirname } from "node:path";
import { openAsClass, type RootDatabase } from "lmdb";

/** For a new file and its locks. */
const LEAST_ROOM_BYTES = 64 * 1024;
const ATTEMPTS = 20;
const LONGEST_PAUSE_MS = 20;

/** The typings have this as an instance. */
interface RootClass {
  new (name: null, options: object): RootDatabase;
  readonly prototype: RootDatabase;
}

/**
 * The last process to close an lmdb file destroys its locks, and one that opens the file at that moment gets them so.
 * They are made anew only once nobody has the file open. `open` would throw and leave nothing to close.
 */
export function openFile(path: string): RootDatabase {
  if (!existsSync(`${path}-lock`)) checkRoomIn(dirname(path));
  const options = { path, maxDbs: 32, overlappingSync: false, permissionsMode: 0o600 };
  for (let attempt = 1; ; attempt++) {
    // A copy, since it writes into what it is given.
    const Root = openAsClass({ ...options }) as unknown as RootClass;
    try {
      return new Root(null, { ...options, isRoot: true });
    } catch (error) {
      void Root.prototype.close.call({ __proto__: Root.prototype, isRoot: true });
      if (attempt === ATTEMPTS) throw error;
      // Two that tried again in step would keep the file open for each other.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Math.random() * LONGEST_PAUSE_MS);
    }
  }
}

/** lmdb maps a new lock file before it has any blocks, and on a full disk the process would die of SIGBUS. */
function checkRoomIn(folder: string): void {
  const { bavail, bsize, blocks } = statfsSync(folder);
  if (blocks > 0 && bavail * bsize < LEAST_ROOM_BYTES) throw new Error("No space left on device");
}
