import { readdirSync } from 'node:fs';
import { join } from 'node:path';

/** The Python files below a folder, leaving out hidden folders and installed packages. */
export function pythonFilesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory())
      return entry.name.startsWith('.') || entry.name === 'site-packages' ? [] : pythonFilesIn(path);
    return entry.isFile() && /\.pyi?$/.test(entry.name) ? [path] : [];
  });
}
