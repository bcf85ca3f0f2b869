import { describe, expect, test } from 'vitest';
import { delegateTo } from '../files/cached-listings';
import { memoryMachine } from '../files/memory-file-system';
import { describeDecision, FileSelection, MAX_FILES } from './file-selection';
import { loadSetup, showPath } from './setup';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));

describe.each(['linux', 'win32'])('on %s', (platform) => {
  function open(files, { paths = undefined, forceExclude = false } = {}) {
    const machine = memoryMachine(files, { platform });
    const absolute = (name) => machine.fs.paths.resolve(machine.cwd, name);
    const setup = () =>
      loadSetup(machine, { folder: machine.cwd, paths: paths?.map(absolute), forceExclude });
    return {
      link: (name, target) => machine.fs.link(absolute(name), target),
      checked: () =>
        new FileSelection(setup())
          .list()
          .files.map((path) => showPath(setup(), path))
          .sort(),
      why: (name) => describeDecision(setup(), new FileSelection(setup()).decide(absolute(name))),
    };
  }
  const TREE = empty('a.py', 'src/b.py', 'src/gen/c.py', 'src/gen/kept.py', 'dist/d.py', 'src/venv/e.py');
  const withSrc = (settings) => ({ ...TREE, 'ty.toml': `[src]\n${settings}` });

  test('code, stubs and notebooks are checked, hidden ones too', () => {
    const names = ['.hidden/a.py', 'b.pyi', 'c.ipynb', 'd.pyw', 'e.py/f.py'];
    expect(open(empty(...names, 'g.pyx', 'h.py.bak', 'script')).checked()).toEqual(names);
  });

  test.each([
    ['', ['a.py', 'src/b.py', 'src/gen/c.py', 'src/gen/kept.py']],
    ['exclude = ["gen", "*.py"]', ['src/b.py', 'src/gen/c.py', 'src/gen/kept.py']],
    ['exclude = ["**/gen"]', ['a.py', 'src/b.py']],
    ['exclude = ["src/gen/**", "!src/gen/kept.py"]', ['a.py', 'src/b.py', 'src/gen/kept.py']],
    ['exclude = ["src", "!src/b.py"]', ['a.py']],
    ['exclude = ["src", "!dist"]', ['a.py', 'dist/d.py']],
    ['include = ["src/*/k*.py", "a.py/", "dist"]', ['src/gen/kept.py']],
    ['include = ["src"]\nexclude = ["src/gen/"]', ['src/b.py']],
  ])('%j', (settings, expected) => expect(open(withSrc(settings)).checked()).toEqual(expected));

  test('a file with no extension is checked when `include` spells it out', () => {
    const files = { ...empty('bin/run', 'bin/other'), 'ty.toml': 'src.include = ["bin/run", "bin/*"]' };
    expect(open(files).checked()).toEqual(['bin/run']);
  });

  test('a named path is checked though excluded, unless exclusion is forced', () => {
    const files = withSrc('exclude = ["src/gen"]');
    const paths = ['a.py', 'dist', 'src/gen/c.py'];
    expect(open(files, { paths }).checked()).toEqual(['a.py', 'dist/d.py', 'src/gen/c.py']);
    expect(open(files, { paths, forceExclude: true }).checked()).toEqual(['a.py']);
  });

  test('scripts can be left out, unless they are named', () => {
    const files = { 'a.py': '', 's.py': '# /// script\n# ///\n', 'ty.toml': 'src.exclude-scripts = true' };
    expect(open(files).checked()).toEqual(['a.py']);
    expect(open(files, { paths: ['s.py'] }).checked()).toEqual(['s.py']);
  });

  test('a linked file is checked; a linked folder, a loop and a dead link are not followed', () => {
    const project = open(empty('../other/a.py'));
    for (const [name, target] of Object.entries({
      'b.py': '../other/a.py',
      lib: '../other',
      up: '.',
      'c.py': 'c.py',
    }))
      project.link(name, target);
    expect(project.checked()).toEqual(['b.py']);
  });

  test.each([
    ['.ignore', { '.ignore': 'b.py' }],
    ['.gitignore with CRLF and a byte order mark', { '.git/': '', '.gitignore': '\ufeffb.py\r\n' }],
    ['a .gitignore above the project', { '../.git/': '', '../.gitignore': '/project/b.py' }],
    ['info/exclude', { '.git/info/exclude': 'b.py' }],
    [
      "a worktree's info/exclude",
      {
        '.git': 'gitdir: ../main/worktrees/w\n',
        '../main/worktrees/w/commondir': '../..\n',
        '../main/info/exclude': 'b.py',
      },
    ],
    ['the global file', { '.git/': '', '/home/.config/git/ignore': 'b.py' }],
    [
      'core.excludesFile',
      { '.git/': '', '/home/.gitconfig': '[core]\n\texcludesFile = ~/no', '/home/no': 'b.py' },
    ],
  ])('%s is respected until that is turned off', (_, ignores) => {
    const files = { ...empty('a.py', 'b.py'), ...ignores };
    expect(open(files).checked()).toEqual(['a.py']);
    expect(open({ ...files, 'ty.toml': 'src.respect-ignore-files = false' }).checked()).toEqual([
      'a.py',
      'b.py',
    ]);
  });

  test('.gitignore counts only in a repository', () => {
    expect(open({ 'a.py': '', '.gitignore': 'a.py' }).checked()).toEqual(['a.py']);
  });

  test('a nearer ignore file undoes an outer one, and .ignore undoes .gitignore', () => {
    const ignores = { '.gitignore': '*_pb2.py', 'api/.gitignore': '!a_pb2.py', '.ignore': '!c_pb2.py' };
    const files = { ...empty('.git/', 'a_pb2.py', 'api/a_pb2.py', 'api/b_pb2.py', 'c_pb2.py'), ...ignores };
    expect(open(files).checked()).toEqual(['api/a_pb2.py', 'c_pb2.py']);
  });

  test.each([
    ['src/b.py', '`src/b.py` is included by `src` (`src.include` in ty.toml, line 2).'],
    ['src/gen/c.py', '`src/gen` is excluded by `**/gen` (`src.exclude` in ty.toml, line 3).'],
    ['src/venv/e.py', '`src/venv` is excluded by the default pattern `**/venv/`.'],
    ['src/old.py', '`src/old.py` is ignored by `old.*` in .ignore.'],
    ['a.py', '`a.py` matches no pattern of `src.include` in ty.toml, line 2.'],
  ])('the pattern that decides %s is named', (path, sentence) => {
    const files = { ...withSrc('include = ["src"]\nexclude = ["**/gen"]'), '.ignore': 'old.*' };
    expect(open(files).why(path)).toBe(sentence);
  });
});

test('a folder with too many files is refused', () => {
  const machine = memoryMachine({ 'huge/': '' });
  const entry = { kind: 'file', isLink: false } as const;
  const huge = new Map(Array.from({ length: MAX_FILES + 1 }, (_, index) => [`m${index}.py`, entry]));
  const list = (folder) => (folder === '/project/huge' ? huge : machine.fs.list(folder));
  const setup = loadSetup({ ...machine, fs: { ...delegateTo(machine.fs), list } }, { folder: '/project' });
  expect(() => new FileSelection(setup).list()).toThrow(`more than ${MAX_FILES} Python files`);
});
