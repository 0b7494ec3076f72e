// Large levels, gzipped, by their hash. IndexedDB, because pages served over plain HTTP have no Cache API.

const STORE = "levels";
const BY_AGE = "savedAt";
const LEVELS_KEPT = 32;
/** Some browsers never answer. The level is then downloaded. */
const READ_MS = 2000;

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** A browser may refuse storage, or be full. That gives `undefined`. */
async function withStore<T>(mode: IDBTransactionMode, use: (store: IDBObjectStore) => Promise<T>) {
  let database: IDBDatabase | undefined;
  try {
    const opening = indexedDB.open("romp.levels");
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE).createIndex(BY_AGE, BY_AGE);
    database = await resultOf(opening);
    return await use(database.transaction(STORE, mode).objectStore(STORE));
  } catch {
    return undefined;
  } finally {
    database?.close();
  }
}

export function readCachedLevel(hash: string): Promise<Uint8Array | undefined> {
  const reading = withStore("readonly", async (store) => (await resultOf(store.get(hash)))?.bytes);
  return Promise.race([reading, new Promise((resolve) => setTimeout(resolve, READ_MS))]);
}

export function cacheLevel(hash: string, bytes: Uint8Array): Promise<void> {
  return withStore("readwrite", async (store) => {
    store.put({ bytes, [BY_AGE]: Date.now() }, hash);
    const oldestFirst = await resultOf(store.index(BY_AGE).getAllKeys());
    for (const key of oldestFirst.slice(0, -LEVELS_KEPT)) store.delete(key);
  });
}
