import { app } from 'electron';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SAMPLE = 'bookshop';

/** `fs.cpSync` cannot read from inside a packaged app's archive. */
function copyFolder(from: string, to: string): void {
  mkdirSync(to, { recursive: true });
  for (const entry of readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [join(from, entry.name), join(to, entry.name)];
    if (entry.isDirectory()) copyFolder(source, target);
    else writeFileSync(target, readFileSync(source));
  }
}

/** The user's own copy of the sample project, which they may edit freely. */
export function sampleProject(): string {
  const copy = join(app.getPath('userData'), 'sample', SAMPLE);
  if (!existsSync(copy)) {
    copyFolder(join(app.getAppPath(), 'examples', SAMPLE), `${copy}.partial`);
    renameSync(`${copy}.partial`, copy);
  }
  return copy;
}
