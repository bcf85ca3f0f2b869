const NUMBERS = new Intl.NumberFormat('en');

export function formatCount(count: number): string {
  return NUMBERS.format(count);
}

/** "1 file", "2,048 files". */
export function plural(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** The folder and the name of a path written with either kind of slash. */
export function splitPath(path: string): { folder: string; name: string } {
  const cut = Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\'));
  return { folder: path.slice(0, Math.max(cut, 0)), name: path.slice(cut + 1) };
}

/** A file's name, with its folder where the name alone says nothing: `rst/__init__.py`. */
export function tellingName(path: string): string {
  const { folder, name } = splitPath(path);
  return name.startsWith('__') && folder !== '' ? `${splitPath(folder).name}/${name}` : name;
}
