/** Computes each answer when it is first asked for. */
export function remembered<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, { readonly value: Value }>();
  return (key) => {
    let entry = known.get(key);
    if (entry === undefined) known.set(key, (entry = { value: compute(key) }));
    return entry.value;
  };
}

export function once<Value>(compute: () => Value): () => Value {
  const get = remembered<null, Value>(compute);
  return () => get(null);
}
