/** The built `tyscope check` as a process: its flags, its streams and its worker. */
import { expect, test } from '@playwright/test';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { App, Folder, ROOT } from './support/app';
import { unresolvedNames } from './support/projects';

const CHECK = [join(ROOT, 'out/cli/tyscope.js'), 'check'];

let home: Folder;
let project: Folder;
test.beforeEach(() => {
  home = Folder.temporary();
  project = new Folder(home.path('project')).write({ 'a.py': 'print(nope)\n' });
});
test.afterEach(() => home.remove());

function place(variables = {}) {
  const env = { ...App.environment(home), FORCE_COLOR: '', TY_OUTPUT_FORMAT: 'concise', ...variables };
  return { cwd: project.root, env };
}

function check(args: string[] = [], variables = {}) {
  return spawnSync(process.execPath, [...CHECK, ...args], { ...place(variables), encoding: 'utf8' });
}

test('flags beat the settings and each other, in order', () => {
  project.write({
    'ty.toml': '[environment]\npython-version = "3.12"\n[terminal]\nerror-on-warning = true',
    'lib/b.py': 'import tomllib\n',
    '.ignore': 'c.py',
    'c.py': 'import gone\n',
  });
  const rule = 'unresolved-reference';
  expect(check(['--ignore', rule, '--warn', rule])).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('warning['),
  });
  expect(check(['--warn', rule, '--exit-zero-on-warning']).status).toBe(0);
  expect(check(['--error', rule, '--ignore', 'all']).status).toBe(0);
  expect(
    check(['-c', 'environment.python-version = "3.11"', '--python-version', '3.10', 'lib']).stdout,
  ).toMatch(/^lib\/b\.py:1:8/);
  expect(check(['--no-respect-ignore-files', '--exclude', 'a.py']).stdout).toMatch(/^c\.py.*\nFound 1 /);
  expect(check(['--exclude', 'a.py', '--force-exclude', 'a.py']).status).toBe(0);
  expect(check(['--color', 'always']).stdout).toContain('\x1b[1;31m');
  for (const args of [['--bogus'], ['--workers', '0'], ['-c', 'a b'], ['--exit-zero', '--error-on-warning']])
    expect(check(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(args[0]) });
});

test('a named link keeps its name, unless it leads to the project', () => {
  home.write({ 'shared/b.py': 'print(nope)\n' });
  symlinkSync(home.path('shared'), project.path('shared'), 'junction');
  symlinkSync(project.root, home.path('alias'), 'junction');
  expect(check(['shared']).stdout).toMatch(/^shared\/b\.py:1:7/);
  expect(check([home.path('alias')]).stdout).toMatch(/^a\.py:1:7/);
});

test('a reader that leaves early changes neither the exit code nor standard error', async () => {
  project.write({ 'a.py': unresolvedNames('name', 5000) });
  const child = spawn(process.execPath, CHECK, place());
  child.stdout.destroy();
  const errors = child.stderr.toArray();
  expect((await once(child, 'close'))[0]).toBe(1);
  expect(await errors).toEqual([]);
});

if (process.platform === 'linux') {
  test('a full disk and a deleted working folder are named', () => {
    const full = openSync('/dev/full', 'w');
    const unwritten = spawnSync(process.execPath, [...CHECK, '--exit-zero'], {
      ...place(),
      stdio: ['ignore', full, 'pipe'],
      encoding: 'utf8',
    });
    closeSync(full);
    expect(unwritten).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('The output cannot be written'),
    });

    const script = 'mkdir gone && cd gone && rmdir ../gone && exec "$@"';
    const homeless = spawnSync('sh', ['-c', script, 'sh', process.execPath, ...CHECK], {
      ...place(),
      encoding: 'utf8',
    });
    expect(homeless).toMatchObject({ status: 2, stderr: 'error: The current folder no longer exists.\n' });
  });
}

test('a file that exhausts the memory, or kills the worker, is reported and the rest is checked', () => {
  project.write({ 'b.py': unresolvedNames('name', 400_000), 'c.py': 'print(nope)\n' });
  const starved = check(['--workers', '1'], { NODE_OPTIONS: '--max-old-space-size=100' });
  expect(starved.stdout).toMatch(
    /^a\.py.*\nb\.py:1:1: error\[panic\] .*ran out of memory\nc\.py.*\nFound 3 /,
  );
  expect(starved.status).toBe(101);

  project.write({ 'b.py': '' });
  home.write({
    'die.cjs': `const fs = require('node:fs');
const { readFileSync } = fs;
fs.readFileSync = (path, ...rest) =>
  /b\\.py$/.test(path) && !require('node:worker_threads').isMainThread ? process.exit(7) : readFileSync(path, ...rest);`,
  });
  const killed = check(['--workers', '1', '--no-cache'], {
    NODE_OPTIONS: `--require ${JSON.stringify(home.path('die.cjs'))}`,
  });
  expect(killed.stdout).toMatch(/^a\.py.*\nb\.py:1:1: error\[panic\] .*\nc\.py.*\nFound 3 /);
  expect(killed.status).toBe(101);
});

test('a checking thread that dies costs only its file', () => {
  for (let index = 0; index < 24; index++) project.write({ [`m${index}.py`]: 'print(nope)\n' });
  project.write({ 'b.py': unresolvedNames('name', 400_000) });
  const { status, stdout } = check(['--workers', '3'], { NODE_OPTIONS: '--max-old-space-size=100' });
  expect(stdout).toMatch(/^a\.py.*\nb\.py:1:1: error\[panic\] .*ran out of memory\nm0\.py[^]*\nFound 26 /);
  expect(status).toBe(101);
});

test('an endless chain of definitions is an ordinary error on its file', () => {
  const chain = Array.from({ length: 30_000 }, (_, index) => `n${index + 1} = n${index}\n`).join('');
  project.write({ 'b.py': `def f(): return n30000\nn0 = 1\n${chain}` });
  expect(check()).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^a\.py.*\nb\.py:1:1: error\[too-complex\]/),
  });
});

test('a small edit that needs a deep stack is checked like any other', () => {
  const links = Array.from({ length: 3000 }, (_, n) => `x${n + 1} = x${n}\n`);
  project.write({ 'chain.py': `x0 = 1\n${links.join('')}` });
  check();
  project.write({ 'a.py': 'from chain import x3000\ntext: str = x3000\n' });
  const edited = check();
  expect(edited.stdout).toContain('a.py:2:13: error[invalid-assignment]');
  expect(edited).toMatchObject({ status: 1, stdout: check(['--no-cache']).stdout });
});

test('--watch follows edits to code and to settings, and outlives bad ones', async () => {
  const child = spawn(process.execPath, [...CHECK, '--watch'], place());
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const after = async (files: Record<string, string>, expected: string) => {
    output = '';
    project.write(files);
    await expect.poll(() => output).toContain('Watching for changes.');
    await expect.poll(() => output).toContain(expected);
  };
  try {
    await after({}, 'a.py:1:7: error');
    await after({ 'lib/b.py': 'import gone\n' }, 'lib/b.py:1:8: error');
    await after({ 'ty.toml': 'rules = 1' }, '`rules` must be a table');
    await after({ 'ty.toml': 'rules.all = "ignore"' }, 'All checks passed!');
  } finally {
    child.kill();
  }
});

test('the number of threads, the parser and the cache change nothing in the output', () => {
  for (let index = 0; index < 80; index++) {
    const next = `m${(index + 1) % 80}`;
    project.write({ [`m${index}.py`]: `import ${next}\nvalue = ${index}\ntext: str = ${next}.value\n` });
  }
  const alone = check(['--workers', '1', '--no-cache']);
  expect(alone.stdout).toContain('Found 81 diagnostics');
  const { status, stdout } = alone;
  for (const args of [['--workers', '4'], []])
    expect(check(args)).toMatchObject({ status, stdout, stderr: '' });
  expect(check(['--workers', '2', '--no-cache'], { TYSCOPE_PARSER: 'wasm' })).toMatchObject({
    status,
    stdout,
    stderr: '',
  });
  // What the threads recorded decides what is checked again.
  project.write({ 'm7.py': 'value = ""\n' });
  expect(check().stdout).toContain('Found 79 diagnostics');
});

test('deep, huge and identical files are checked alike on several threads', () => {
  const nested = `${'a if b else '.repeat(900)}${'[('.repeat(90)}nope${',)]'.repeat(90)}`;
  project.write({
    'b.py': `import deep, huge, long, same, twin\nlong.value + ""\nhuge.value\n`,
    'deep.py': `a = b = 1\nvalue = ${nested}\n`,
    'huge.py': '#'.repeat(33 * 1024 * 1024),
    'long.py': `${'# padding\n'.repeat(120_000)}value = 1\n`,
    'same.py': 'print(nope)\n',
    'twin.py': 'print(nope)\n',
  });
  for (let index = 0; index < 16; index++) project.write({ [`empty${index}.py`]: '' });
  const { status, stdout } = check(['--workers', '1', '--no-cache']);
  expect(stdout).toMatch(/b\.py:2:1: error\[unsupported-operator\][^]*huge\.py:1:1: error\[io\][^]*twin\.py/);
  expect(check(['--workers', '2'])).toMatchObject({ status, stdout, stderr: '' });
});
