import { mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { thisMachine } from '../../files/node-file-system';
import { Project } from '../project';

const CACHE = '/home/.cache/tyscope/projects';
const FILES = { 'lib.py': 'value: int = 1\n', 'user.py': 'from lib import value\ntext: str = value\n' };
const MENDED = 'value: str = ""\n';

const open = (machine) => new Project(machine, { folder: machine.cwd }, { useCache: true });
const rulesOf = (project) =>
  project.fileList.files.flatMap((path) => project.diagnostics(path).map(({ rule }) => rule));
const cacheFiles = ({ fs }) => [...fs.list(CACHE).keys()].map((name) => `${CACHE}/${name}`);

function check(machine) {
  const project = open(machine);
  const rules = rulesOf(project);
  project.save();
  return rules;
}

afterEach(() => vi.useRealTimers());

test("is kept in the user's cache folder, and not in the project", () => {
  const machine = memoryMachine(FILES);
  check(machine);
  expect([...machine.fs.list('/project').keys()]).toEqual(Object.keys(FILES));
  expect(cacheFiles(machine)).toHaveLength(2);
});

test('notices an edit that keeps the size and the modification time', async () => {
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'tyscope-')));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const machine = { ...thisMachine(), variables: {}, home, cwd: join(home, 'project') };
  const file = join(machine.cwd, 'main.py');
  machine.fs.write(file, '');
  const rewrite = (text) => {
    writeFileSync(file, text);
    utimesSync(file, 1000, 1000);
  };
  rewrite('x: int = 1\n');
  expect(check(machine)).toEqual([]);
  rewrite('x: str = 1\n');
  // From here on the file looks old enough for its stamp to be trusted.
  vi.useFakeTimers({ now: Date.now() + 60_000, toFake: ['Date'] });
  expect(check(machine)).toEqual(['invalid-assignment']);
  await new Promise((resume) => setTimeout(resume, 50));
  rewrite('x: int = 1\n');
  expect(check(machine)).toEqual([]);
});

test('reads a fresh file again, since a coarse clock may give two writes one stamp', () => {
  const machine = memoryMachine(FILES);
  machine.fs.stamp = () => ({ id: 'same', changedAt: Date.now(), size: 1 });
  check(machine);
  machine.fs.write('/project/lib.py', MENDED);
  expect(check(machine)).toEqual([]);
});

test.each([
  ['cut short', (bytes, at) => bytes.subarray(0, at)],
  ['changed in one byte', (bytes, at) => bytes.map((byte, index) => (index === at ? byte ^ 1 : byte))],
])('ignores a file that is %s', (_, damage) => {
  for (let tenth = 0; tenth < 10; tenth++) {
    for (const which of [0, 1]) {
      const machine = memoryMachine(FILES);
      check(machine);
      const file = cacheFiles(machine)[which];
      const bytes = machine.fs.read(file);
      machine.fs.write(file, damage(bytes, Math.floor((bytes.length * tenth) / 10)));
      machine.fs.write('/project/other.py', FILES['user.py']);
      expect(check(machine)).toEqual(['invalid-assignment', 'invalid-assignment']);
      machine.fs.write('/project/lib.py', MENDED);
      expect(check(machine)).toEqual([]);
    }
  }
});

test('stays right when two runs that saw different code each write one of its files', () => {
  for (const which of [0, 1]) {
    const machine = memoryMachine(FILES);
    check(machine);
    const file = cacheFiles(machine)[which];
    const older = machine.fs.read(file);
    machine.fs.write('/project/lib.py', MENDED);
    check(machine);
    machine.fs.write(file, older);
    expect(check(machine)).toEqual([]);
    machine.fs.write('/project/lib.py', FILES['lib.py']);
    expect(check(machine)).toEqual(['invalid-assignment']);
  }
});

test('an edit is kept beside the other sources, and the next edit is compared with it', () => {
  const machine = memoryMachine({ ...FILES, 'big.py': `text = "${'a'.repeat(20_000)}"\n` });
  check(machine);
  const main = cacheFiles(machine).find((file) => file.endsWith('.sources'));
  const written = machine.fs.read(main);
  for (const name of ['one', 'two']) {
    machine.fs.write('/project/lib.py', `${FILES['lib.py']}${name} = 1\n`);
    expect(open(machine).isCurrent('/project/user.py')).toBe(true);
    expect(check(machine)).toEqual(['invalid-assignment']);
  }
  expect(cacheFiles(machine)).toHaveLength(3);
  expect(machine.fs.read(main)).toEqual(written);

  machine.fs.write('/project/big.py', `text = "${'b'.repeat(20_000)}"\n`);
  check(machine);
  expect(cacheFiles(machine)).toHaveLength(2);
  machine.fs.write('/project/lib.py', FILES['lib.py']);
  expect(open(machine).isCurrent('/project/user.py')).toBe(true);
});

test('does not vouch for a file that was edited during the check', () => {
  const machine = memoryMachine(FILES);
  const project = open(machine);
  project.report('/project/lib.py');
  machine.fs.write('/project/lib.py', MENDED);
  project.report('/project/user.py');
  project.save();
  expect(check(machine)).toEqual([]);
});

test('remembers what an edit affects when only some files are checked', () => {
  const machine = memoryMachine(FILES);
  check(machine);
  machine.fs.write('/project/lib.py', MENDED);
  const project = open(machine);
  project.report('/project/lib.py');
  project.save();
  expect(check(machine)).toEqual([]);
});

test('checks without a cache when its folder cannot be written', () => {
  const machine = memoryMachine(FILES);
  machine.fs.write = () => {
    throw new Error('the disk is read-only');
  };
  expect(check(machine)).toEqual(['invalid-assignment']);
});

test.each([
  ['many', 1000, 1, 400],
  ['large', 10, 100 * 2 ** 20, 7],
])('drops the oldest files when they are too %s', (_, count, size, kept) => {
  const machine = memoryMachine(FILES);
  const { fs } = machine;
  for (let age = 1; age <= count; age++) fs.write(`${CACHE}/old-${age}`, '');
  const stamp = fs.stamp.bind(fs);
  fs.stamp = (path) =>
    path.includes('old-') ? { id: '', size, changedAt: -Number(path.split('-')[1]) } : stamp(path);
  check(machine);
  expect(cacheFiles(machine)).toHaveLength(kept);
  expect(cacheFiles(machine)).toContain(`${CACHE}/old-1`);
  expect(open(machine).isCurrent('/project/user.py')).toBe(true);
});
