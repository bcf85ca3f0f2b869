import { childOf, namesBelow } from '../files/paths';
import { FileSelection } from './file-selection';
import type { ProjectSetup } from './setup';

/** Code that is left out of the check still runs with the rest. */
const STILL_IN_THE_PROJECT = ['not-included', 'exclude'] as const;

/** The `.py` files whose paths from the root, written with `/`, match a regular expression. Sorted. */
export function filesMatching(setup: ProjectSetup, pattern: string): string[] {
  const { fs } = setup.machine;
  const expression = new RegExp(pattern);
  const found: string[] = [];
  for (const folder of new FileSelection(setup).folders(STILL_IN_THE_PROJECT)) {
    const above = (namesBelow(fs.paths, setup.root, folder) ?? []).map((name) => `${name}/`).join('');
    if (above.includes('site-packages/')) continue;
    for (const [name, { kind }] of fs.list(folder) ?? [])
      if (kind === 'file' && name.endsWith('.py') && expression.test(above + name))
        found.push(childOf(fs.paths, folder, name));
  }
  return found.sort();
}
