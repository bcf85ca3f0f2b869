import { describe, expect, test } from 'vitest';
import { MEMORY_ROOT, memoryProject } from '../../project/memory-project';
import { tryChanges } from '../../project/trial';
import { encodeSource } from '../../syntax/source-text';
import { ProjectNames } from './imports';
import { mergeFixes, quickFixFor } from './quick-fixes';

const MAIN = `${MEMORY_ROOT}/main.py`;

/** The text of main.py after every fix, and the rules that a check of the result reports. */
async function fixed(code, { others = {}, version = '3.13' } = {}) {
  const project = memoryProject(
    { 'main.py': code, ...others },
    [`environment.python-version = "${version}"`],
    '1.5',
  );
  const names = new ProjectNames(project.setup, project.fileList.files);
  const fixes = project.diagnostics(MAIN).flatMap((each) => quickFixFor(project, names.advise(each)) ?? []);
  const changes = new Map(
    [...mergeFixes(fixes)].map(([path, edits]) => [path, encodeSource(project.source(path).content, edits)]),
  );
  const trial = await tryChanges(project.setup, changes, { useCache: false });
  return { text: trial.project.source(MAIN).content.text, left: trial.diagnostics.map(({ rule }) => rule) };
}

const READER = 'def total(sizes: list[float]):\n    return sum(sizes) / len(sizes)\n';
const CALLER = 'def f(own: list[int]):\n    total(own)\n';

describe('a quick fix mends', () => {
  test.each([
    ['a spelling', '"a".uper()\n', '"a".upper()\n'],
    [
      'a missing import, once',
      '"""Doc."""\r\nimport os  # why\r\nPath(os.sep), Path()\r\n',
      '"""Doc."""\r\nimport os  # why\r\nfrom pathlib import Path\r\nPath(os.sep), Path()\r\n',
    ],
    [
      'a missing import below the header',
      '#!/bin/python\n@dataclass\nclass A: ...\n',
      '#!/bin/python\nfrom dataclasses import dataclass\n@dataclass\nclass A: ...\n',
    ],
    [
      'an imported name, with its uses',
      'from os import getcdw\ngetcdw()\n',
      'from os import getcwd\ngetcwd()\n',
    ],
    [
      'an imported name that has other roles too',
      'from os import getcdw\ndef f(getcdw=getcdw): ...\n',
      'from os import getcwd as getcdw\ndef f(getcdw=getcdw): ...\n',
    ],
    ['a forgotten await', 'async def f():\n    f()\n', 'async def f():\n    await f()\n'],
    [
      'an await in a test',
      'async def f() -> bool:\n    if f(): ...\n    return True\n',
      'async def f() -> bool:\n    if await f(): ...\n    return True\n',
    ],
    [
      'a redundant cast',
      'from typing import cast\ndef f(n: int):\n    return cast(int, n)\n',
      'from typing import cast\ndef f(n: int):\n    return n\n',
    ],
    ['an unused comment', 'n = 1  # ty: ignore[not-callable]\n', 'n = 1\n'],
    [
      'a default of None',
      'def f(a: int = None, b: "list[str]" = None): ...\n',
      'def f(a: int | None = None, b: "list[str] | None" = None): ...\n',
    ],
    [
      'a list that is only read',
      `import os\n${READER}${CALLER}`,
      `import os\nfrom collections.abc import Sequence\n${READER.replace('list', 'Sequence')}${CALLER}`,
    ],
  ])('%s', async (_, code, text) => expect(await fixed(code)).toEqual({ text, left: [] }));

  test('a default of None with `Optional` before Python 3.10', async () => {
    const text = 'from typing import Optional\ndef f(a: Optional[int] = None): ...\n';
    expect(await fixed('def f(a: int = None): ...\n', { version: '3.9' })).toEqual({ text, left: [] });
  });

  test('a name that one module of the project defines', async () => {
    const others = { 'mill/wheel.py': 'class Wheel: ...\n' };
    expect(await fixed('Wheel()\n', { others })).toEqual({
      text: 'from mill.wheel import Wheel\nWheel()\n',
      left: [],
    });
  });
});

describe('no fix is offered for', () => {
  test.each([
    ['a coroutine outside an async function', 'async def f(): ...\ndef g():\n    f()\n'],
    ['a default that is not None', 'def f(a: int = ""): ...\n'],
    ['a list that is changed', `def total(sizes: list[float]):\n    sizes.append(1.5)\n${CALLER}`],
    [
      'a list that is passed on',
      `def total(sizes: list[float]):\n    print(len(sizes))\n    return sizes\n${CALLER}`,
    ],
    ['a file with a Sequence of its own', `class Sequence: ...\n${READER}${CALLER}`],
  ])('%s', async (_, code) => expect(await fixed(code)).toEqual({ text: code, left: [expect.any(String)] }));

  test('a name that two modules define', async () => {
    const others = { 'a.py': 'class Wheel: ...\n', 'b.py': 'def Wheel(): ...\n' };
    expect((await fixed('Wheel()\n', { others })).text).toBe('Wheel()\n');
  });
});

test('no import is offered for a letter, or from a test', async () => {
  const others = { 'tools.py': 'def x(): ...\n', 'test_mill.py': 'class Wheel: ...\n' };
  expect((await fixed('x, Wheel\n', { others })).text).toBe('x, Wheel\n');
});

test('a `type: ignore` is kept in a project that runs mypy too', async () => {
  const code = 'n = 1  # type: ignore\n';
  expect((await fixed(code)).text).toBe('n = 1\n');
  expect((await fixed(code, { others: { 'mypy.ini': '[mypy]\n' } })).text).toBe(code);
});
