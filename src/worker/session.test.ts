import { mkdtempSync, realpathSync, rmSync, utimesSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { thisMachine } from '../../core/files/node-file-system';
import { checkAssigned } from '../../core/project/pool/checking-thread';
import { signalEnd } from '../../core/project/pool/protocol';
import { FatalFiles } from './fatal-files';
import { Session } from './session';
import { CheckingThreads } from './threads';

let folder, cache, sessions;

const until = (check) => vi.waitFor(check, { timeout: 45_000, interval: 10 });
const write = (name, text) => writeFileSync(join(folder, name), text);

function writeModules(count) {
  for (let index = 10; index < 10 + count; index++) write(`m${index}.py`, `print(name_${index})\n`);
}

/** Later than any file that was just written. */
function markEdited(name, minutesAhead) {
  const time = new Date(Date.now() + minutesAhead * 60_000);
  utimesSync(join(folder, name), time, time);
}

/** A session, with what its window would show. Its helping threads do nothing until the test runs them. */
function open({ workers = 1, fatalFiles = [] } = {}) {
  const [rows, history, checked, assignments] = [new Map(), [], [], []];
  const table = () => [...rows].flatMap(([path, rules]) => rules.map((rule) => `${path} ${rule}`)).sort();
  let phase = 'opening';
  const onEvent = ({ type, status, update }) => {
    if (type === 'status') phase = status.phase;
    for (const file of update?.files ?? [])
      rows.set(
        file.path,
        file.rows.map(({ rule }) => rule),
      );
    history.push({ phase, table: table(), checked: [...checked] });
  };
  const session = new Session(
    folder,
    onEvent,
    new CheckingThreads((assignment) => assignments.push(assignment), workers),
    new FatalFiles(fatalFiles, (file) => file && checked.push(basename(file.path))),
  );
  sessions.push(session);
  return { session, table, history, checked, assignments };
}

function runThread(assignment, diesAt = null) {
  const postMessage = (result) => {
    if (basename(assignment.files[result.position]) === diesAt) throw new Error('The thread died.');
    assignment.port.postMessage(result);
  };
  const run = () => checkAssigned(thisMachine(), { ...assignment, port: { postMessage, close() {} } });
  if (diesAt === null) run();
  else expect(run).toThrow('The thread died.');
  signalEnd(assignment, diesAt !== null);
}

beforeEach(() => {
  [folder, cache] = ['project', 'cache'].map((name) =>
    realpathSync(mkdtempSync(join(tmpdir(), `tyscope-${name}-`))),
  );
  for (const name of ['XDG_CACHE_HOME', 'LOCALAPPDATA']) vi.stubEnv(name, cache);
  write('ty.toml', '');
  sessions = [];
});

afterEach(() => {
  for (const session of sessions) session.close();
  vi.unstubAllEnvs();
  for (const each of [folder, cache]) rmSync(each, { recursive: true });
});

test('the files edited last come first, the smallest of them first, and its rows are sent at once', async () => {
  writeModules(30);
  write('m17.py', 'print(a_longer_name)\n');
  markEdited('m17.py', 3);
  markEdited('m25.py', 2);
  markEdited('m11.py', 1);
  const { session, history, table } = open();
  await session.idle();
  expect(history.find((moment) => moment.table.length > 0)).toEqual({
    phase: 'checking',
    table: ['m25.py unresolved-reference'],
    checked: ['m25.py'],
  });
  expect(table()).toHaveLength(30);
});

test('reopening shows the cached rows before any check, and is current only with the new ones', async () => {
  write('lib.py', 'value = ""\n');
  write('user.py', 'from lib import value\nnumber: int = value\n');
  write('other.py', 'print(nope)\n');
  write('moved.py', 'print(nope)\n');
  const first = open();
  await first.session.idle();
  first.session.close();

  write('lib.py', 'value = 1\n');
  write('moved.py', '\nimport nowhere\n');
  const { session, history, checked } = open();
  await session.idle();
  expect(history[0]).toEqual({
    phase: 'opening',
    table: ['other.py unresolved-reference', 'user.py invalid-assignment'],
    checked: [],
  });
  expect(history.find(({ phase }) => phase === 'current').table).toEqual([
    'moved.py unresolved-import',
    'other.py unresolved-reference',
  ]);
  expect(checked.toSorted()).toEqual(['lib.py', 'moved.py', 'user.py']);
});

test('other threads share a first check, and no later one', async () => {
  write('lib.py', 'value = 1\n');
  for (let index = 10; index < 50; index++)
    write(`m${index}.py`, 'from lib import value\ntext: str = value\n');
  const { session, checked, assignments, table } = open({ workers: 2 });
  await until(() => expect(checked).toHaveLength(10));
  expect(session.status).toMatchObject({ phase: 'checking', threadCount: 2 });
  for (const assignment of assignments) runThread(assignment);
  await session.idle();
  expect([table().length, checked.length]).toEqual([40, 10]);

  write('lib.py', 'value = ""\n');
  session.refresh();
  await session.idle();
  expect([table().length, assignments.length]).toEqual([0, 2]);
});

test('what the threads found is not trusted after an edit', async () => {
  write('lib.py', 'value = 1\n');
  for (let index = 10; index < 50; index++)
    write(`m${index}.py`, 'from lib import value\ntext: str = value\n');
  const { session, checked, assignments, table } = open({ workers: 2 });
  await until(() => expect(checked).toHaveLength(10));
  runThread(assignments[0]);
  write('lib.py', 'value = ""\n');
  session.refresh();
  await until(() => {
    for (const assignment of assignments.splice(0)) runThread(assignment);
    expect(session.status.phase).toBe('current');
  });
  expect(table()).toEqual([]);
});

test('a thread that dies costs its file, which is left alone until it is edited or the user asks', async () => {
  writeModules(40);
  for (let index = 40; index < 50; index++) markEdited(`m${index}.py`, 1);
  const { session, checked, assignments, table } = open({ workers: 3 });
  await until(() => expect(assignments).toHaveLength(3));
  runThread(assignments[0], 'm12.py');
  runThread(assignments[1], 'm22.py');
  runThread(assignments[2]);
  const panicsAfter = async (act) => {
    act();
    await session.idle();
    expect(table()).toHaveLength(40);
    return table().filter((row) => row.endsWith('panic'));
  };
  const edit = (name) => () => {
    write(name, 'print(other)\n');
    session.refresh();
  };

  expect(await panicsAfter(() => {})).toEqual(['m12.py panic', 'm22.py panic']);
  expect(await panicsAfter(edit('m30.py'))).toEqual(['m12.py panic', 'm22.py panic']);
  expect(checked).not.toContain('m12.py');
  expect(await panicsAfter(edit('m12.py'))).toEqual(['m22.py panic']);
  expect(await panicsAfter(() => session.recheck())).toEqual([]);
});
