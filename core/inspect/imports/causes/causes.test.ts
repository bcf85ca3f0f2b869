/** Advice that would be wrong, and the causes that `explain.test.ts` does not reach. */
import { describe, expect, test } from 'vitest';
import { environment, openProject, PYPROJECT } from '../test-projects';

const declares = (...names: string[]) => ({
  'pyproject.toml': `${PYPROJECT}dependencies = ${JSON.stringify(names)}\n`,
});

/** An archive of one empty file, down to what is read of it. */
function archiveOf(name: string) {
  const entry = Buffer.alloc(46);
  entry.write('PK\x01\x02', 'latin1');
  entry.writeUInt16LE(name.length, 28);
  return Buffer.concat([entry, Buffer.from(name)]);
}

const BASE_PYTHON = {
  '.venv/pyvenv.cfg': 'home = /opt/python/bin\nversion_info = 3.12.1\n',
  '/opt/python/lib/python3.12/site-packages/slip.py': '',
};

describe.each<[string, string, Record<string, string | Uint8Array>, string, string]>([
  [
    'a slip, by the names used',
    'colections',
    { 'main.py': 'from colections import deque' },
    'wrong-name',
    '`collections`',
  ],
  [
    'no slip, by the names used',
    'colections',
    { 'main.py': 'import colections as c\nc.glaze()' },
    'not-found',
    'Allow',
  ],
  [
    'another number',
    'glaze2',
    { 'glaze.py': 'mix = 1', 'main.py': 'from glaze2 import mix' },
    'not-found',
    'Allow',
  ],
  [
    'a namesake without the names',
    'slip',
    { 'docs/slip.py': '', 'main.py': 'from slip import mix' },
    'not-found',
    'Allow',
  ],
  [
    'a fake of a declared package',
    'slip',
    { ...declares('slip'), 'fakes/slip.py': '' },
    'not-installed',
    'pip install slip',
  ],
  [
    'a part of a namespace',
    'google',
    { ...declares('protobuf', 'google-genai'), 'main.py': 'from google import genai' },
    'not-installed',
    '`google-genai`',
  ],
  ['an undeclared part of one', 'google.cloud', declares('protobuf'), 'not-found', 'Allow `google.cloud`'],
  [
    'a direct reference, which its name would not fetch',
    'slip',
    declares('slip @ git+https://x.test/slip'),
    'not-installed',
    'Install what `pyproject.toml` declares',
  ],
  [
    'a package for another platform',
    'colorama',
    declares('colorama; os_name == "nt"'),
    'excluded-by-marker',
    'types-colorama',
  ],
  [
    'an old version',
    'slip:mix',
    { ...declares('slip>=2'), ...environment('.venv', { 'slip.py': '', 'slip-1.0.dist-info/RECORD': '' }) },
    'wrong-version',
    '"slip>=2"',
  ],
  [
    "a stranger's environment",
    'slip',
    { ...environment('/home/.pyenv/versions/3.12.1', { 'slip.py': '' }) },
    'not-found',
    'Allow',
  ],
  [
    'a name of a later Python',
    'typing:TypeIs',
    {},
    'stdlib-version',
    'joined the standard library in Python 3.13',
  ],
  [
    'a version file',
    'shop._version',
    {
      'pyproject.toml': `${PYPROJECT}[tool.setuptools_scm]\nwrite_to = "shop/_version.py"`,
      'shop/__init__.py': '',
    },
    'generated',
    'setuptools_scm',
  ],
  [
    'local settings',
    'shop.local',
    { 'shop/__init__.py': '', 'shop/local.py.example': '' },
    'generated',
    'cp shop/local.py.example shop/local.py',
  ],
  [
    'names from a compiled module',
    'fire:burn',
    environment('.venv', { 'fire/__init__.py': 'from ._c import *', 'fire/_c.abi3.so': '' }),
    'compiled-extension',
    'Allow `fire`',
  ],
  [
    'names made in a loop',
    'cones:six',
    { 'cones.py': 'globals().update(CONES)' },
    'made-at-run-time',
    'this may be one',
  ],
  [
    'a zipped egg',
    'slip',
    {
      ...environment('.venv', { 'easy.pth': '/eggs/slip.egg' }),
      '/eggs/slip.egg': archiveOf('slip/__init__.py'),
    },
    'in-archive',
    'slip.egg',
  ],
  ['the base installation', 'slip', BASE_PYTHON, 'outside-environment', 'include-system-site-packages'],
  ['a host program', 'bpy.types', {}, 'outside-environment', 'Blender'],
  [
    '`os.path` arithmetic',
    'slip',
    {
      '/studio/slip.py': '',
      'main.py':
        'import os, sys\nHERE = os.path.dirname(os.path.abspath(__file__))\nsys.path.append(os.path.join(HERE, os.pardir, "studio"))',
    },
    'added-to-path',
    '/studio',
  ],
  [
    'a hook to a folder of another name',
    'slip',
    {
      '/code/lib/__init__.py': '',
      ...environment('.venv', {
        '__editable__.slip.pth': 'import finder',
        'finder.py': "MAPPING = {'slip': '/code/lib'}",
      }),
    },
    'editable-hook',
    'without `--editable`',
  ],
])('%s', (_, text, files, cause, says) => {
  test(`is ${cause}`, () => {
    const answer = openProject(files).explain(text);
    const words = [answer.summary, ...answer.fixes.map(({ title }) => title)].join('\n');
    expect([answer.cause, words]).toEqual([cause, expect.stringContaining(says)]);
  });
});

test('a wrapper that is named after its library is not the module that was meant', () => {
  const { explain } = openProject({
    'shop/__init__.py': '',
    'shop/slip.py': 'from slip import Client\n',
    'shop/cart.py': 'from slip import Client\n',
  });
  expect(explain('slip', 'shop/cart.py').cause).toBe('not-found');
});

test('relative imports in a package under a folder with no name need a root', () => {
  const { explain } = openProject({
    'my-tools/kit/__init__.py': 'from .saw import cut\n',
    'my-tools/kit/saw.py': '',
  });
  expect(explain('.saw', 'my-tools/kit/__init__.py').fixes[0].title).toBe('Add `my-tools` to the roots');
});

test('names in a project cannot break out of a command', () => {
  const { explain } = openProject({ '$(boom); `x`/requirements.txt': 'slip\n' });
  expect(explain('slip').fixes[0]).toMatchObject({
    command: expect.stringMatching(/-r "_\(boom\)_ _x_\/requirements.txt"$/),
  });
});
