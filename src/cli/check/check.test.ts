import { describe, expect, test } from 'vitest';
import { delegateTo } from '../../../core/files/cached-listings';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { memoryCheck } from './memory-check';

const check = (files, options = {}) => memoryCheck(memoryMachine(files), options);
const ERROR = 'print(nope)\n';
const WARN = 'rules.unresolved-reference = "warn"\n';
const STRICT = 'terminal.error-on-warning = true\n';
const error = (path) => `${path}:1 error[unresolved-reference]`;

describe('exit codes', () => {
  test.each([
    ['a clean file', '', {}, 0],
    ['an error', ERROR, {}, 1],
    ['an error with --exit-zero', ERROR, { exitZero: true }, 0],
    ['a warning', ERROR, { settings: WARN }, 0],
    ['a warning that must fail', ERROR, { settings: WARN + STRICT }, 1],
    ['a revealed type', 'from typing import reveal_type\nreveal_type(1)', { settings: STRICT }, 0],
    ['a setting of a later ty', '', { settings: `${STRICT}analysis.novel = true` }, 0],
    ['a syntax error with every rule off', 'a = (', { settings: 'rules.all = "ignore"' }, 1],
    ['a bad setting, even with --exit-zero', '', { settings: 'rules.all = 1', exitZero: true }, 2],
    ['a root that does not exist', '', { settings: 'environment.root = ["gone"]' }, 2],
    ['an environment that does not exist', '', { settings: 'environment.python = "gone"' }, 2],
  ])('%s', (_, source, options, code) => expect(check({ 'a.py': source }, options).code).toBe(code));
});

describe('what is said', () => {
  test('a bad setting is shown on its line', () => {
    expect(check({ 'ty.toml': '[rules]\ndeprecated = "eror"' }).notes).toBe(
      `error: \`rules.deprecated\` must be one of "ignore", "warn", "error", not "eror". Did you mean \`error\`?
 --> /project/ty.toml:2:1
  |
2 | deprecated = "eror"
  | ^^^^^^^^^^
`,
    );
  });

  test('with no file to check, each responsible pattern is named once', () => {
    const files = {
      'ty.toml': 'src.exclude = ["*.py"]',
      'a.py': '',
      'b.py': '',
      '.ignore': 'lib',
      'lib/c.py': '',
    };
    expect(check(files)).toMatchObject({
      code: 0,
      notes:
        'warning: No Python files to check were found in /project. `a.py` is excluded by `*.py` ' +
        '(`src.exclude` in ty.toml, line 1). `lib` is ignored by `lib` in .ignore.\n',
    });
  });

  test('a table that a ty.toml replaces is pointed out', () => {
    const { notes } = check({ 'a.py': '', 'ty.toml': '', 'pyproject.toml': '[tool.ty]' });
    expect(notes).toBe('warning: `[tool.ty]` in pyproject.toml is not read, because ty.toml replaces it.\n');
  });

  test('naming a nested project points to --project', () => {
    expect(check({ 'api/a.py': '', 'api/ty.toml': '' }, { paths: ['api'] }).notes).toContain('`--project`');
  });

  test('-q prints the count alone, and -qq nothing', () => {
    expect(check({ 'a.py': ERROR }, { verbosity: -1 })).toMatchObject({
      code: 1,
      out: 'Found 1 diagnostic\n',
    });
    expect(check({ 'a.py': '' }, { verbosity: -1 })).toMatchObject({ code: 0, out: '' });
    expect(check({ 'a.py': ERROR }, { verbosity: -2 })).toMatchObject({ code: 1, out: '', notes: '' });
  });

  test('-v gives the version and the search paths with their origins, and -vv what was left out', () => {
    const files = {
      'pyproject.toml': '[project]\nrequires-python = ">=3.10"',
      'src/a.py': '',
      'dist/b.py': '',
    };
    const { notes } = check(files, { verbosity: 2 });
    expect(notes).toContain('Python: 3.10, from `project.requires-python` in pyproject.toml, line 2');
    expect(notes).toContain("1. src (first-party, from the project's layout)");
    expect(notes).toContain('`dist` is excluded by the default pattern');
  });
});

describe('faults', () => {
  const FILES = { 'a.py': ERROR, 'b/c.py': ERROR, 'd.py': ERROR };
  const broken = (methods) => {
    const machine = memoryMachine(FILES);
    return { ...machine, fs: { ...delegateTo(machine.fs), ...methods(machine.fs) } };
  };
  const refuse = () => {
    throw new Error('permission is denied');
  };

  test('a missing project folder is named', () => {
    const run = memoryCheck({ ...memoryMachine({}), cwd: '/gone' });
    expect(run).toMatchObject({ code: 2, notes: 'error: /gone does not exist.\n' });
  });

  test('a missing path is named, and the others are checked', () => {
    const run = check(FILES, { paths: ['a.py', 'gone'] });
    expect(run).toMatchObject({ code: 2, found: [error('a.py'), 'gone error[io]'] });
  });

  test('an unreadable file gives its cause, and the others are checked', () => {
    const run = memoryCheck(
      broken((fs) => ({ read: (path) => (path.endsWith('c.py') ? refuse() : fs.read(path)) })),
    );
    expect(run).toMatchObject({ code: 2, found: [error('a.py'), 'b/c.py error[io]', error('d.py')] });
    expect(run.out).toContain('permission is denied');
  });

  test('an unreadable folder is named, and the others are checked', () => {
    const run = memoryCheck(
      broken((fs) => ({ list: (path) => (path === '/project/b' ? null : fs.list(path)) })),
    );
    expect(run).toMatchObject({ code: 2, found: [error('a.py'), 'b error[io]', error('d.py')] });
  });

  test('a folder deleted during the check costs only its own files, and is not remembered', () => {
    const machine = memoryMachine(FILES);
    const run = memoryCheck(machine, { useCache: true, onProgress: () => machine.fs.remove('/project/b') });
    expect(run).toMatchObject({ code: 2, found: [error('a.py'), 'b/c.py error[io]', error('d.py')] });
    machine.fs.write('/project/b/c.py', '');
    expect(memoryCheck(machine, { useCache: true }).found).toEqual([error('a.py'), error('d.py')]);
  });

  test('a file that killed a worker is a panic, which --exit-zero does not hide', () => {
    const run = check(FILES, { abandoned: { '/project/b/c.py': 'it ran out of memory' }, exitZero: true });
    expect(run).toMatchObject({ code: 101, found: [error('a.py'), 'b/c.py:1 error[panic]', error('d.py')] });
  });

  test('a disk that refuses writes stops neither the check nor its report', () => {
    const run = memoryCheck(
      broken(() => ({ write: refuse })),
      { useCache: true, addIgnore: true },
    );
    expect(run.notes).toContain('warning: a.py was left as it is: permission is denied.');
    expect(run).toMatchObject({ code: 1, found: Object.keys(FILES).map(error) });
  });
});

describe.each(['linux', 'win32'])('on %s', (platform) => {
  const open = (files) => memoryMachine(files, { platform });

  describe('--all-projects', () => {
    const TOML = 'import tomllib\n';
    const site = platform === 'win32' ? 'Lib/site-packages' : 'lib/python3.12/site-packages';
    const REPOSITORY = {
      'pyproject.toml':
        '[project]\nrequires-python = ">=3.10"\n[tool.ty.rules]\nunresolved-reference = "warn"',
      'main.py': TOML,
      'tool.py': `# /// script\n# requires-python = ">=3.12"\n# [tool.ty.rules]\n# division-by-zero = "error"\n# ///\n${TOML}1 / 0`,
      'api/pyproject.toml': '[project]\nrequires-python = ">=3.12"\n[tool.ty]',
      'api/.venv/pyvenv.cfg': 'home = /usr/bin\nversion_info = 3.12.0',
      [`api/.venv/${site}/web.py`]: '',
      'api/src/api/a.py': `${ERROR}${TOML}import web, api.a`,
      'member/pyproject.toml': '[project]\nname = "member"',
      'member/b.py': ERROR,
    };
    const MEMBER = 'member/b.py:1 warning[unresolved-reference]';

    test('each project and script has its own settings, version and environment', () => {
      expect(memoryCheck(open(REPOSITORY), { allProjects: true }).found).toEqual([
        error('api/src/api/a.py'),
        'main.py:1 error[unresolved-import]',
        MEMBER,
        'tool.py:7 error[division-by-zero]',
      ]);
    });

    test('named paths narrow it', () => {
      expect(memoryCheck(open(REPOSITORY), { allProjects: true, paths: ['member'] }).found).toEqual([MEMBER]);
    });

    test('a project with bad settings is refused alone', () => {
      const run = memoryCheck(open({ ...REPOSITORY, 'api/ty.toml': 'rules = 1' }), { allProjects: true });
      expect(run).toMatchObject({ code: 2, found: expect.arrayContaining([MEMBER]) });
      expect(run.notes).toContain('`rules` must be a table');
    });
  });

  describe('baselines', () => {
    const settings = 'baseline = "known.json"';
    function accepted(files) {
      const machine = open(files);
      const at = (name) => machine.fs.paths.resolve(machine.cwd, name);
      expect(memoryCheck(machine, { settings, updateBaseline: true }).notes).toContain(
        'known.json now holds',
      );
      return {
        write: (name, text) => machine.fs.write(at(name), text),
        check: (options = {}) => memoryCheck(machine, { settings, ...options }),
        saved: () => JSON.parse(new TextDecoder().decode(machine.fs.read(at('known.json')))),
      };
    }
    const ENTRY = { rule: 'unresolved-reference', startColumn: 6, endColumn: 10, lineCount: 1 };

    test("the file has ty's shape, with `/` in its paths", () => {
      expect(accepted({ 'lib/a.py': ERROR }).saved()).toEqual({ version: 0, files: { 'lib/a.py': [ENTRY] } });
    });

    test('an entry follows its diagnostic to another line, and hides only one', () => {
      const project = accepted({ 'a.py': ERROR });
      project.write('a.py', `\n\n${ERROR}`);
      expect(project.check()).toMatchObject({ code: 0, found: [] });
      project.write('a.py', ERROR + ERROR);
      expect(project.check()).toMatchObject({ code: 1, found: ['a.py:2 error[unresolved-reference]'] });
    });

    test('a syntax error is never hidden', () => {
      expect(accepted({ 'a.py': 'a = (' }).check().found).toEqual(['a.py:1 error[invalid-syntax]']);
    });

    test('an update of some paths keeps the entries of the others', () => {
      const project = accepted({ 'a.py': ERROR, 'b.py': ERROR });
      project.write('a.py', '');
      project.check({ updateBaseline: true, paths: ['a.py'] });
      expect(project.saved().files).toEqual({ 'b.py': [ENTRY] });
    });

    test('a later rule name is understood, and kept', () => {
      const project = accepted({ 'a.py': 'import gone' });
      project.write(
        'known.json',
        JSON.stringify(project.saved()).replace('unresolved-import', 'import-not-found'),
      );
      expect(project.check().found).toEqual([]);
      project.check({ updateBaseline: true });
      expect(project.saved().files['a.py'][0].rule).toBe('import-not-found');
    });

    test.each([
      [{}, 'Create it with `--update-baseline`'],
      [{ 'known.json': '<<<<<<<' }, 'cannot be read'],
      [{ 'known.json': '{"version": 9}' }, '`version` is 9'],
    ])('an unusable one is refused (%#)', (files, message) => {
      expect(memoryCheck(open(files), { settings })).toMatchObject({
        code: 2,
        notes: expect.stringContaining(message),
      });
    });
  });

  test('imports, overrides and non-ASCII paths work, and paths are shown with `/`', () => {
    const files = {
      'ty.toml': `[[overrides]]\ninclude = ["src/café/*"]\n${WARN}`,
      'src/café/__init__.py': `from .größe import size\n${ERROR}`,
      'src/café/größe.py': 'size = 1',
      'my tests/a.py': 'import café, Café',
    };
    expect(memoryCheck(open(files), { useCache: true }).found).toEqual([
      'my tests/a.py:1 error[unresolved-import]',
      'src/café/__init__.py:2 warning[unresolved-reference]',
    ]);
  });
});
