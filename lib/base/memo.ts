/**
 * A function that computes its result on the first call only. A call from within that computation gets what
 * `meanwhile` gives; without one, it is a bug.
 */
export function once<Result>(compute: () => Result, meanwhile?: () => Result): () => Result {
  let cached: { result: Result } | undefined;
  let isComputing = false;
  return () => {
    if (cached) return cached.result;
    if (isComputing) {
      if (meanwhile) return meanwhile();
      throw new Error("a value is needed to compute itself");
    }
    isComputing = true;
    try {
      return (cached = { result: compute() }).result;
    } finally {
      isComputing = false;
    }
  };
}

/** The map's value for a key, computed and stored if it has none yet. */
export function cached<Key, Value>(map: Map<Key, Value>, key: Key, compute: () => Value): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Value;
  const value = compute();
  map.set(key, value);
  return value;
}

/** A function that computes its result once for each argument. */
export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const results = new Map<Key, Value>();
  return (key) => {
    const known = results.get(key);
    return known !== undefined ? known : cached(results, key, () => compute(key));
  };
}
