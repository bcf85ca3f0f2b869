import * as git from 'isomorphic-git';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { nodeFileSystem } from '../../files/node-file-system';
import { Project } from '../../project/project';
import { Repository } from './repository';
import { diagnosticsAt, newSince } from './since';

const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'tyscope-')));
const dir = join(home, 'repository');
const root = join(dir, 'service');
const commits: string[] = [];

function write(files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    if (text === null) fs.rmSync(join(root, name));
    else fs.writeFileSync(join(root, name), text);
  }
}

async function commit(files) {
  write(files);
  await git.add({ fs, dir, filepath: '.' });
  commits.push(
    await git.commit({ fs, dir, message: 'Step', author: { name: 'Test', email: 'test@example.com' } }),
  );
}

beforeAll(async () => {
  await git.init({ fs, dir, defaultBranch: 'main' });
  await commit({ 'pyproject.toml': '', 'rates.py': 'def rate() -> int:\n    return 1\n' });
  await commit({
    'rates.py': 'def rate() -> int:\n    return 1\nstale: int = ""\nedited: str = 1\n',
    'bill.py': 'from rates import rate\nrate() + 1\n',
    'old/name.py': 'lost_name\n',
  });
  await git.annotatedTag({ fs, dir, ref: 'v1', tagger: { name: 'Test', email: 'test@example.com' } });
  write({
    'rates.py':
      '\n\ndef rate() -> str:\n    return ""\nstale: int = ""\nedited: str = 1  # still\nstale: int = ""\n',
    'old/name.py': null,
    'renamed.py': 'lost_name\n',
    'added.py': 'other_name\n',
  });
});

afterAll(() => fs.rmSync(home, { recursive: true, force: true }));

async function since(revision) {
  const project = new Project(
    { fs: nodeFileSystem, platform: process.platform, variables: {}, home, cwd: root },
    { folder: root },
  );
  const earlier = await diagnosticsAt(project.setup, revision, { useCache: false });
  const now = project.fileList.files.flatMap((path) => project.diagnostics(path));
  return newSince(project, earlier, now).map(({ path, range }) => `${relative(root, path)}:${range.line}`);
}

test('what moved, was edited or was renamed is old; a repeat, and an error in an untouched file, are new', async () => {
  expect(await since('main')).toEqual(['added.py:1', 'bill.py:2', 'rates.py:7']);
});

test('everything is new since a revision that had none of it', async () => {
  expect(await since('HEAD~1')).toHaveLength(6);
});

test('a revision is a branch, a tag or an id, and then steps back', async () => {
  const repository = new Repository(nodeFileSystem, root);
  const named = ['v1', 'v1^', 'main~0', commits[0].slice(0, 8), '@^1'];
  expect(await Promise.all(named.map((each) => repository.commitOf(each)))).toEqual(
    [1, 0, 1, 0, 0].map((step) => commits[step]),
  );
  expect(await repository.branches()).toEqual(['main']);
  for (const wrong of ['absent', 'main~9', 'main..v1', '../config', ''])
    await expect(repository.commitOf(wrong)).rejects.toThrow(`has no revision \`${wrong}\``);
});

test('a linked working tree has a HEAD of its own', async () => {
  const own = join(dir, '.git', 'worktrees', 'side');
  fs.mkdirSync(own, { recursive: true });
  fs.writeFileSync(join(own, 'HEAD'), `${commits[0]}\n`);
  fs.writeFileSync(join(own, 'commondir'), '../..\n');
  fs.mkdirSync(join(home, 'side'));
  fs.writeFileSync(join(home, 'side', '.git'), `gitdir: ${own}\n`);
  const repository = new Repository(nodeFileSystem, join(home, 'side'));
  expect([await repository.commitOf('HEAD'), await repository.commitOf('main')]).toEqual(commits);
});
