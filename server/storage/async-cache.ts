/**
 * An LRU cache of the results of slow work, by key. Callers who come together share one run; a failure is forgotten.
 */
export class AsyncCache<Value> {
  private readonly results = new Map<string, Promise<Value>>();

  constructor(private readonly size: number) {}

  get(key: string, work: () => Promise<Value>): Promise<Value> {
    const { results } = this;
    const result = results.get(key) ?? work();
    results.delete(key);
    results.set(key, result);
    result.catch(() => results.delete(key));
    for (const oldest of [...results.keys()].slice(0, -this.size)) results.delete(oldest);
    return result;
  }
}
