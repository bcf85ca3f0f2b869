/** Small imitations of libraries, each a Markdown document in `stand-ins/`, for tests that need one installed. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseMarkdownCases } from './markdown-cases';

const SITE_PACKAGES = '.venv/lib/python3.13/site-packages';

/** The files of a virtual environment, by their paths in a project. `testing` is the folder of this module. */
export function environmentWith(testing: string, names: readonly string[]): Record<string, string> {
  const files: Record<string, string> = names.length > 0 ? { '.venv/pyvenv.cfg': 'version = 3.13.0\n' } : {};
  for (const name of names) {
    for (const section of parseMarkdownCases(readFileSync(join(testing, 'stand-ins', `${name}.md`), 'utf8')))
      for (const [path, { text }] of section.files) files[`${SITE_PACKAGES}/${path}`] = text;
  }
  return files;
}
