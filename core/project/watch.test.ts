import { chmodSync, mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { thisMachine } from '../files/node-file-system';
import { FileSelection } from './file-selection';
import { loadSetup } from './setup';
import { treeWatcherFor } from './tree-watchers';
import { watchProject } from './watch';

const ANYTHING = 'anything';

let top, watcher;
/** The paths that were announced, and `ANYTHING` for an announcement without paths. */
let news, problems;

const at = (name) => join(top, name);
const until = (check) => vi.waitFor(check, { timeout: 45_000, interval: 10 });

function write(name, text = '') {
  mkdirSync(dirname(at(name)), { recursive: true });
  writeFileSync(at(name), text);
}

async function expectNews(expected, act) {
  news = [];
  act();
  await until(() => expect(news).toContain(expected));
}

/** An edit that falls into one announcement with an unknown change has no path, so the file is edited until it has. */
async function expectWatched(name) {
  news = [];
  const seen = () => news.includes(at(name));
  write(name, 'edited = 1\n');
  await until(() => {
    if (!seen() && news.splice(0).length > 0) write(name, 'edited = 2\n');
    expect(seen(), name).toBe(true);
  });
}

function start(watchTree = undefined) {
  const setup = loadSetup({ ...thisMachine(), variables: {}, home: at('home') }, { folder: at('project') });
  const project = { setup, fileList: new FileSelection(setup).list() };
  const onChange = (paths) => news.push(...(paths ?? [ANYTHING]));
  watcher = watchProject(project, onChange, (problem) => problems.push(problem), watchTree);
}

beforeEach(() => {
  top = realpathSync(mkdtempSync(join(tmpdir(), 'tyscope-watch-')));
  problems = [];
  write('project/ty.toml');
  write('project/lib/a.py');
});

afterEach(() => {
  watcher.close();
  rmSync(top, { recursive: true, force: true });
});

describe('on this system', () => {
  beforeEach(async () => {
    write('project/node_modules/b.py');
    await expectNews(ANYTHING, start);
  });
  afterEach(() => expect(problems).toEqual([]));

  test('an edit is announced with its path, and what cannot matter is not', async () => {
    await expectNews(at('project/lib/a.py'), () => {
      for (const name of ['lib/notes.txt', 'lib/__pycache__/a.py', 'node_modules/b.py', 'lib/a.py'])
        write(`project/${name}`, 'a = 1');
    });
    expect(news).toEqual([at('project/lib/a.py')]);
  });

  test('a folder that arrives with subfolders is watched to its bottom, also after it moves or comes again', async () => {
    write('outside/g/a/b/n.py');
    renameSync(at('outside/g'), at('project/lib/g'));
    await expectWatched('project/lib/g/a/b/n.py');

    renameSync(at('project/lib/g'), at('project/lib/h'));
    await expectWatched('project/lib/h/a/b/n.py');

    rmSync(at('project/lib/h'), { recursive: true });
    write('project/lib/h/a/b/c/m.py');
    await expectWatched('project/lib/h/a/b/c/m.py');
  });

  test('a folder that is made during more changes than the system can queue is watched', async () => {
    const logs = ['project/lib/a.log', 'project/lib/b.log'];
    for (const log of logs) write(log);
    for (let count = 0; count < 17_000; count++) chmodSync(at(logs[count % 2]), 0o644);
    write('project/lib/late/below/n.py');
    await expectWatched('project/lib/late/below/n.py');
  });

  test('settings in a folder above the project are noticed', async () => {
    await expectNews(ANYTHING, () => write('pyproject.toml'));
  });
});

describe.each([
  ['darwin', 'fs-events', 'Events were dropped by the kernel. File system must be re-scanned.'],
  ['win32', 'windows', 'Buffer overflow. Some events may have been lost.'],
])('with the library that watches on %s', (platform, backend, loss) => {
  let subscriptions;
  const running = () => subscriptions.filter(({ isRunning }) => isRunning);

  beforeEach(async () => {
    subscriptions = [];
    const subscribe = async (folder, send, options) => {
      const subscription = { folder, send, options, others: running().length, isRunning: true };
      subscriptions.push(subscription);
      return { unsubscribe: async () => void (subscription.isRunning = false) };
    };
    await expectNews(ANYTHING, () => start(treeWatcherFor(platform, () => ({ subscribe }))));
  });

  test('the backend is named, so that no `watchman` is started', () => {
    expect(subscriptions).toMatchObject([{ folder: at('project'), options: { backend } }]);
  });

  test('lost events lead to one new subscription, and a look at everything', async () => {
    await expectNews(ANYTHING, () => {
      subscriptions[0].send(new Error(loss), []);
      subscriptions[0].send(new Error(loss), []);
    });
    expect(subscriptions).toMatchObject([{ isRunning: false }, { isRunning: true, others: 0 }]);
    const path = at('project/lib/a.py');
    await expectNews(path, () => subscriptions[1].send(null, [{ path }]));
    expect(problems).toEqual([]);

    watcher.close();
    await until(() => expect(running()).toEqual([]));
  });

  test('any other failure is reported with its cause', () => {
    subscriptions[0].send(new Error('The drive has gone'), []);
    expect(problems).toEqual([`Changes in ${at('project')} are not being noticed: The drive has gone.`]);
  });
});
