import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { loadConfiguration } from './discovery';
import { readMachineSettings, writeMachineSettings } from './machine-settings';
import { describeOrigin, SetupError } from './origin';

const USER = '/home/.config/ty/ty.toml';
const load = (files, request = {}) =>
  loadConfiguration(memoryMachine(files), { folder: '/project', ...request });
const where = (origin) => describeOrigin(origin, (path) => path);
const platformOf = (configuration) => configuration.settings.text('environment.python-platform');
const platform = (name, table = 'environment') => `[${table}]\npython-platform = "${name}"\n`;
const inPyproject = (name) => platform(name, 'tool.ty.environment');

describe('finding the project', () => {
  test('the nearest folder with settings wins, and a plain pyproject.toml on the way is passed over', () => {
    const files = { 'pyproject.toml': inPyproject('outer'), 'a/pyproject.toml': '[project]', 'a/b/': '' };
    const configuration = load(files, { folder: '/project/a/b' });
    expect([configuration.project.root, platformOf(configuration)?.value]).toEqual(['/project', 'outer']);
  });

  test('a nested table inherits nothing', () => {
    const files = { 'pyproject.toml': inPyproject('outer'), 'a/pyproject.toml': '[tool.ty]' };
    const configuration = load(files, { folder: '/project/a' });
    expect([configuration.project.root, platformOf(configuration)]).toEqual(['/project/a', null]);
  });

  test('without settings, the nearest pyproject.toml or else the folder itself is the root', () => {
    expect(load({ 'pyproject.toml': '', 'a/': '' }, { folder: '/project/a' }).project.root).toBe('/project');
    expect(load({ 'a/': '' }, { folder: '/project/a' }).project.root).toBe('/project/a');
  });

  test('a ty.toml replaces the table beside it', () => {
    expect(platformOf(load({ 'pyproject.toml': inPyproject('table'), 'ty.toml': '' }))).toBeNull();
  });

  test("a named file replaces the project's settings, but not the user's", () => {
    const files = { 'ty.toml': platform('project'), 'ci.toml': '', [USER]: platform('user') };
    expect(platformOf(load(files, { configFile: '/project/ci.toml' }))?.value).toBe('user');
  });

  test("on Windows the user's file is in APPDATA", () => {
    const variables = { APPDATA: 'D:\\Roaming' };
    const machine = memoryMachine(
      { 'D:\\Roaming\\ty\\ty.toml': platform('user') },
      { platform: 'win32', variables },
    );
    expect(platformOf(loadConfiguration(machine, { folder: 'C:\\project' }))?.value).toBe('user');
  });
});

describe('layers', () => {
  const files = { [USER]: platform('user'), 'pyproject.toml': `[project]\n\n${inPyproject('project')}` };
  const options = ['first', 'last'].map((name) => ({ environment: { 'python-platform': name } }));

  test.each([
    [{ [USER]: files[USER] }, [], 'user', `\`environment.python-platform\` in ${USER}, line 2`],
    [files, [], 'project', '`environment.python-platform` in /project/pyproject.toml, line 4'],
    [files, options, 'last', 'the command line'],
  ])('the strongest sets a value, and is named as its origin (%#)', (files, options, value, origin) => {
    const found = platformOf(load(files, { options }))!;
    expect([found.value, where(found.origin)]).toEqual([value, origin]);
  });

  test('arrays are joined, and each element knows its line', () => {
    const { settings } = load({ [USER]: 'src.exclude = ["a"]', 'ty.toml': 'src.exclude = [\n"b",\n"c"]' });
    expect(settings.list('src.exclude').map(({ value, origin }) => [value, where(origin)])).toEqual([
      ['a', `\`src.exclude\` in ${USER}, line 1`],
      ['b', '`src.exclude` in /project/ty.toml, line 2'],
      ['c', '`src.exclude` in /project/ty.toml, line 3'],
    ]);
  });

  test('a draft stands in for the file on disk', () => {
    const drafts = { '/project/pyproject.toml': inPyproject('draft') };
    expect(platformOf(load(files, { drafts }))?.value).toBe('draft');
  });

  test.each([
    ['dotted keys', 'tool.ty.environment.python-platform = "own"'],
    ['an inline table', "[tool]\nty = { environment = { python-platform = 'own' } }"],
    ['quoted keys', '[ "tool" . ty . \'environment\' ]\n"python-platform"="""own"""'],
    ['a byte order mark and CRLF', `\ufeff${inPyproject('own').replaceAll('\n', '\r\n')}`],
  ])('a pyproject.toml may use %s', (_, text) => {
    const found = platformOf(load({ 'pyproject.toml': text }))!;
    expect(found.value).toBe('own');
    expect(where(found.origin)).toMatch(new RegExp(`line ${text.trimEnd().split('\n').length}$`));
  });

  test("this machine's settings beat the project's, and a damaged file of them is set aside", () => {
    const file = '/home/.config/tyscope/projects.json';
    const machine = memoryMachine({ 'ty.toml': 'environment.python = "env"', [file]: '{"version": ' });
    writeMachineSettings(machine, '/project', {
      ...readMachineSettings(machine, '/project'),
      python: '/opt/env',
    });
    const { settings } = loadConfiguration(machine, { folder: '/project' });
    expect(settings.text('environment.python')?.value).toBe('/opt/env');
    expect([...machine.fs.list('/home/.config/tyscope')!.keys()]).toContainEqual(
      expect.stringMatching(/unreadable$/),
    );
  });
});

describe('rules', () => {
  const levels = ({ settings }) => [settings.levelOf('deprecated'), settings.levelOf('division-by-zero')];

  test.each([
    ['', ['warn', 'ignore']],
    ['all = "error"', ['error', 'error']],
    ['all = "warn"\ndeprecated = "ignore"', ['ignore', 'warn']],
    ['deprecated = "ignore"\nall = "warn"', ['ignore', 'warn']],
  ])('%j', (rules, expected) => expect(levels(load({ 'ty.toml': `[rules]\n${rules}` }))).toEqual(expected));

  test('`all` in a stronger layer beats a named rule in a weaker one', () => {
    const options = [{ rules: { all: 'warn' } }];
    expect(levels(load({ 'ty.toml': 'rules.deprecated = "error"' }, { options }))).toEqual(['warn', 'warn']);
  });

  test('later names are accepted, and the strictest part of a split rule counts', () => {
    const text = '[rules]\nmissing-attribute = "warn"\nmissing-union-attribute = "ignore"';
    const { settings, warnings } = load({ 'ty.toml': text });
    expect([settings.levelOf('missing-union-attribute'), warnings]).toEqual(['warn', []]);
  });
});

describe('overrides', () => {
  const configuration = load({
    'ty.toml': `rules = { deprecated = "error", division-by-zero = "warn" }
[[overrides]]
include = ["tests/unit"]
rules.deprecated = "ignore"
analysis.allowed-unresolved-imports = ["mock"]
[[overrides]]
include = ["tests"]
exclude = ["tests/data/**", "!tests/data/kept.py", "**/old"]
rules.deprecated = "warn"`,
  });

  test.each([
    ['main.py', 'error'],
    ['tests/unit/a.py', 'warn'],
    ['tests/unit/old/a.py', 'ignore'],
    ['tests/data/a.py', 'error'],
    ['tests/data/kept.py', 'warn'],
    ['lib/tests/a.py', 'error'],
  ])('%s gets %s, and keeps the other rules', (path, level) => {
    const settings = configuration.settingsFor(`/project/${path}`);
    expect([settings.levelOf('deprecated'), settings.levelOf('division-by-zero')]).toEqual([level, 'warn']);
  });

  test('analysis settings apply to the selected files alone', () => {
    const allows = (path) => configuration.settingsFor(path).allowsUnresolvedImport('mock');
    expect([allows('/project/tests/unit/a.py'), allows('/project/main.py')]).toEqual([true, false]);
  });
});

describe('bad settings', () => {
  const refusal = (files, request = {}) => {
    try {
      return load(files, request);
    } catch (error) {
      expect(error).toBeInstanceOf(SetupError);
      return (error as SetupError).message;
    }
  };

  test.each([
    [
      '[tool.ty.rules]\ndeprecated = "warning"',
      ':2:1: `tool.ty.rules.deprecated` must be one of "ignore", "warn", "error"',
    ],
    ['[tool.ty.terminal]\noutput-format = "consise"', 'Did you mean `concise`?'],
    ['[tool.ty.terminal]\nerror-on-warning = "yes"', 'must be `true` or `false`, not "yes"'],
    ['[tool.ty.environment]\npython-version = 3.10', 'must be a quoted version'],
    ['[tool.ty.environment]\npython-version = "2.7"', 'must be a version of Python 3'],
    ['[tool.ty.environment]\nroot = "src"', 'must be an array of strings'],
    [
      '[tool.ty.src]\nexclude = [\n  "ok",\n  "a**",\n]',
      ':4:3: `tool.ty.src.exclude` has the invalid pattern `a**`',
    ],
    ['[tool.ty.src]\ninclude = ["!a"]', 'only `exclude` takes a leading `!`'],
    ['[tool.ty]\nsrc = 1', '`tool.ty.src` must be a table'],
    ['[tool.ty.overrides.rules]\nall = "warn"', 'needs a `[[tool.ty.overrides]]` line above it'],
    ['[tool.ty.overrides]\ninclude = ["a"]', 'in double brackets'],
    ['[project]\nname = \n', ':2:8: This is not valid TOML'],
    ['[project]\rname = "a"', 'not in CR alone'],
    [Buffer.from('\ufeff[project]', 'utf16le'), 'is saved as UTF-16'],
    [Buffer.from('[project]\n# caf\xe9', 'latin1'), ':2:6: This character is not valid UTF-8'],
  ])('are refused with their place and cause (%#)', (content, message) => {
    const said = refusal({ 'pyproject.toml': content });
    expect(said).toContain('/project/pyproject.toml');
    expect(said).toContain(message);
  });

  test('a named file must exist, and have the layout of a ty.toml', () => {
    const request = { configFile: '/project/ci.toml' };
    expect(refusal({}, request)).toContain('/project/ci.toml does not exist');
    expect(refusal({ 'ci.toml': '[tool.ty]' }, request)).toContain('layout of a ty.toml');
  });

  test.each([
    ['rules.unresolved-imprt = "warn"', 'unknown-rule', 'Did you mean `unresolved-import`?'],
    ['environment.python_version = "3.12"', 'unknown-setting', 'Did you mean `python-version`?'],
    ['exclude = ["a"]', 'unknown-setting', 'Did you mean `src.exclude`?'],
    ['deprecated = "warn"', 'unknown-setting', 'Did you mean `rules.deprecated`?'],
    ['[tool.ty.rules]', 'unknown-setting', 'Only a pyproject.toml'],
    ['src.root = "app"', 'deprecated-setting', 'Use `environment.root`'],
    ['src.include = []', 'empty-include', 'matches no file'],
    ['src.exclude = ["{a,b}/*"]', 'invalid-setting', 'one pattern for each choice'],
  ])('%s is only a warning', (text, name, message) => {
    expect(load({ 'ty.toml': text }).warnings).toMatchObject([
      { name, message: expect.stringContaining(message) },
    ]);
  });
});
