/** What tox installs for its runs. Many projects name their test tools nowhere else. */
import type { IniSections } from '../../config/python-ini';
import { entriesAt, textsAt } from '../../config/toml';
import { parseRequirements } from './requirement';
import type { Listed } from './tool-tables';

/** Without versions: tox's often pin the oldest that work, which nobody wants in their own environment. */
function listed(name: string, lines: readonly string[]): Listed {
  const requirements = parseRequirements(lines).map((requirement) => ({ ...requirement, specifier: '' }));
  return [requirements, { kind: 'environment', name }];
}

/** `{[base]deps}` stands for another section's lines. A line for some runs only, as `pypy: cffi`, is left out. */
export function toxIniEnvironments(sections: IniSections): Listed[] {
  const linesOf = (name: string): string[] =>
    (sections.get(name)?.get('deps') ?? '').split('\n').map((line) => line.replace(/\s#.*/, ''));
  return [...sections.keys()]
    .filter((name) => /^testenv(:|$)/.test(name))
    .map((name) => {
      const names = new Set([name]);
      for (const section of names)
        for (const line of linesOf(section)) names.add(/^\{\[(.+)\]deps\}$/.exec(line)?.[1] ?? name);
      return listed(name, [...names].flatMap(linesOf));
    });
}

export function toxTomlEnvironments(tox: unknown): Listed[] {
  return [
    listed('env_run_base', textsAt(tox, 'env_run_base', 'deps')),
    ...entriesAt(tox, 'env').map(([name, environment]) => listed(name, textsAt(environment, 'deps'))),
  ];
}
