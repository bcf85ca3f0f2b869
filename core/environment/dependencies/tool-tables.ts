/** The dependencies in `pyproject.toml`, `Pipfile`, `pixi.toml`, `hatch.toml` and conda's environment files. */
import type * as Yaml from 'yaml';
import { entriesAt, isTable, type Table, textAt, textsAt, valueAt } from '../../config/toml';
import type { Part } from './dependency';
import { parseRequirements, type Requirement, requirementOf } from './requirement';

/** Some requirements, and the part of the project that they make up. */
export type Listed = readonly [requirements: readonly Requirement[], part: Part | null];

function partsAt(kind: Part['kind'], value: unknown, ...keys: string[]): Listed[] {
  return entriesAt(value, ...keys).map(([name, list]) => [parseRequirements(textsAt(list)), { kind, name }]);
}

/** Poetry's `python = "^3.8"` as a marker, when it is one plain bound. */
function pythonMarker(constraint: string | null): string | null {
  const [, operator, version] = /^\s*(<=?|>=?|\^)\s*(\d\.\d+)\s*$/.exec(constraint ?? '') ?? [];
  return version ? `python_version ${operator.replace('^', '>=')} '${version}'` : null;
}

/** `name = "1.0"` or `name = { version = "1.0", ... }`, as Poetry, Pipenv and pixi write them. */
export function keyedRequirements(entries: readonly [string, unknown][]): Requirement[] {
  return entries
    .filter(([name]) => name !== 'python')
    .flatMap(([name, value]) =>
      (Array.isArray(value) ? value : [value]).map((details: unknown) => {
        const platform = textAt(details, 'platform');
        const otherPlatform = textAt(details, 'sys_platform');
        const markers = [
          textAt(details, 'markers'),
          pythonMarker(textAt(details, 'python')),
          platform && `sys_platform == '${platform}'`,
          otherPlatform && `sys_platform ${otherPlatform}`,
        ].filter(Boolean);
        return requirementOf(name, {
          extras: textsAt(details, 'extras'),
          specifier: textAt(details) ?? textAt(details, 'version') ?? '',
          isDirect: ['git', 'path', 'url', 'file'].some((key) => valueAt(details, key) !== undefined),
          marker: markers.length > 1 ? markers.map((marker) => `(${marker})`).join(' and ') : markers[0],
        });
      }),
    );
}

/** A group holds those that it includes with `{ include-group = "name" }`. */
function dependencyGroups(table: Table): Listed[] {
  return entriesAt(table, 'dependency-groups').map(([name]) => {
    const names = new Set([name]);
    for (const group of names) {
      const items = valueAt(table, 'dependency-groups', group);
      for (const item of Array.isArray(items) ? items : []) names.add(textAt(item, 'include-group') ?? name);
    }
    const texts = [...names].flatMap((group) => textsAt(table, 'dependency-groups', group));
    return [parseRequirements(texts), { kind: 'group', name }];
  });
}

function poetryTables(poetry: unknown): Listed[] {
  const main = entriesAt(poetry, 'dependencies');
  const isOptional = ([, details]: [string, unknown]): boolean => valueAt(details, 'optional') === true;
  const optional = keyedRequirements(main.filter(isOptional));
  return [
    [keyedRequirements(main.filter((entry) => !isOptional(entry))), null],
    ...partsAt('extra', poetry, 'extras').map(([named, part]): Listed => {
      return [named.map((own) => optional.find(({ name }) => name === own.name) ?? own), part];
    }),
    [keyedRequirements(entriesAt(poetry, 'dev-dependencies')), { kind: 'group', name: 'dev' }],
    ...entriesAt(poetry, 'group').map(([name, group]): Listed => {
      return [keyedRequirements(entriesAt(group, 'dependencies')), { kind: 'group', name }];
    }),
  ];
}

/** What installing the project itself can bring. */
export function packageTables(table: Table): Listed[] {
  // Hatch's metadata hooks fill in dynamic dependencies from tables of the standard shape.
  const hooks = entriesAt(table, 'tool', 'hatch', 'metadata', 'hooks').map(([, hook]) => hook);
  const flit = valueAt(table, 'tool', 'flit', 'metadata');
  return [
    ...[valueAt(table, 'project'), ...hooks].flatMap((holder): Listed[] => [
      [parseRequirements(textsAt(holder, 'dependencies')), null],
      ...partsAt('extra', holder, 'optional-dependencies'),
    ]),
    [parseRequirements(textsAt(flit, 'requires')), null],
    ...partsAt('extra', flit, 'requires-extra'),
    ...poetryTables(valueAt(table, 'tool', 'poetry')),
    ...dependencyGroups(table),
    ...partsAt('group', table, 'tool', 'pdm', 'dev-dependencies'),
    [parseRequirements(textsAt(table, 'tool', 'uv', 'dev-dependencies')), { kind: 'group', name: 'dev' }],
  ];
}

export function hatchEnvironments(hatch: unknown): Listed[] {
  return entriesAt(hatch, 'envs').map(([name, environment]) => {
    const texts = ['dependencies', 'extra-dependencies'].flatMap((key) => textsAt(environment, key));
    return [parseRequirements(texts), { kind: 'environment', name }];
  });
}

const PIPFILE_SETTINGS = ['source', 'requires', 'scripts', 'pipenv'];

export function pipfileTables(table: Table): Listed[] {
  return entriesAt(table)
    .filter(([name]) => !PIPFILE_SETTINGS.includes(name))
    .map(([name, packages]) => [
      keyedRequirements(entriesAt(packages)),
      name === 'packages' ? null : { kind: 'group', name },
    ]);
}

/** A feature is installed through an environment that has it. */
export function pixiTables(pixi: unknown): Listed[] {
  const requirementsIn = (holder: unknown): Requirement[] =>
    ['dependencies', 'pypi-dependencies'].flatMap((key) => keyedRequirements(entriesAt(holder, key)));
  return [
    [requirementsIn(pixi), null],
    ...entriesAt(pixi, 'environments').map(([name, environment]): Listed => {
      const features = [...textsAt(environment), ...textsAt(environment, 'features')];
      const requirements = features.flatMap((feature) => requirementsIn(valueAt(pixi, 'feature', feature)));
      return [requirements, { kind: 'environment', name }];
    }),
  ];
}

/** Loaded on first use, since few projects need it and every run would wait for it. */
function yaml(): typeof Yaml {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require('yaml');
}

export function condaRequirements(text: string): Requirement[] {
  let items: unknown;
  try {
    items = valueAt(yaml().parse(text, { logLevel: 'error' }), 'dependencies');
  } catch {
    return [];
  }
  return (Array.isArray(items) ? items : []).flatMap((item: unknown) => {
    if (isTable(item)) return parseRequirements(textsAt(item, 'pip'));
    const name = /^(?:.*::)?([\w.-]+)/.exec(String(item))?.[1];
    return name === undefined || name === 'python' ? [] : [requirementOf(name)];
  });
}
