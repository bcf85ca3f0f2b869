const known = new Map<string, string>();

/**
 * The one copy of a name. Property keys are the engine's own unique strings, so the result compares
 * by pointer, has its hash ready, and does not keep alive the source text that it was cut from.
 */
export function internName(text: string): string {
  let name = known.get(text);
  if (name === undefined) {
    const holder: Record<string, null> = Object.create(null);
    holder[text] = null;
    name = Object.keys(holder)[0];
    known.set(name, name);
  }
  return name;
}
