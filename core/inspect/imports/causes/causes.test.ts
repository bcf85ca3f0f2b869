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

const CLAY = environment('.venv', {
  'clay.py': '',
  'clay-1.0.dist-info/METADATA': 'Name: clay\nRequires-Dist: slip>=2; extra == "wet"\n',
});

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
  [
    'a release from before the library had types',
    'ujson',
    environment('.venv', { 'ujson.abi3.so': '', 'ujson-5.9.0.dist-info/RECORD': '' }),
    'compiled-extension',
    'pip install types-ujson',
  ],
  [
    'a test tool that only tox names',
    'slip',
    { 'tox.ini': '[base]\ndeps =\n  slip[fast]==1.0  # oldest\n[testenv]\ndeps =\n  {[base]deps}\n' },
    'not-installed',
    'pip install "slip[fast]"',
  ],
  [
    'a package for some of tox’s runs',
    'slip',
    { 'tox.ini': '[testenv]\ndeps = pypy: slip\n' },
    'not-found',
    'Allow',
  ],
  [
    'tox’s tables',
    'slip',
    { 'tox.toml': '[env.docs]\ndeps = ["slip"]\n' },
    'not-installed',
    '`docs` in `tox.toml`',
  ],
  [
    "the project's own requirement file before an example's",
    'slip',
    { 'demo/requirements.txt': 'slip', 'requirements/extras/slip.txt': 'slip' },
    'not-installed',
    '-r requirements/extras/slip.txt',
  ],
  [
    'the main requirement file before the others',
    'slip',
    { 'requirements/dev.txt': 'slip', 'requirements/default.txt': 'slip' },
    'not-installed',
    '-r requirements/default.txt',
  ],
  [
    'what an extra of an installed dependency brings in',
    'slip',
    { 'requirements.txt': 'clay[Wet]', ...CLAY },
    'not-installed',
    '`requirements.txt` names `clay`, which brings in `slip`',
  ],
  [
    'an extra that nobody asks for',
    'slip',
    { 'requirements.txt': 'clay[dry]', ...CLAY },
    'not-found',
    'Allow',
  ],
  [
    'a submodule with the name of a distribution',
    'slip.types',
    declares('slip-types', 'slip'),
    'not-installed',
    'names `slip`.',
  ],
  [
    'a namespace that no table connects',
    'google.api_core.retry',
    declares('google-cloud-storage'),
    'not-found',
    'Allow `google.api_core`',
  ],
  [
    'a package for PyPy',
    'slip',
    declares('slip; implementation_name == "pypy"'),
    'excluded-by-marker',
    'does not hold for CPython',
  ],
  [
    'a version that only the documentation pins',
    'clay:mix',
    { 'docs/requirements.txt': 'clay==0.9', ...CLAY },
    'not-found',
    'has no `mix`',
  ],
  [
    'what a missing dependency may bring in',
    'slip',
    { 'requirements/test.txt': 'clay' },
    'not-found',
    'may bring it in',
  ],
  ['a module of Python 2', 'urlparse', {}, 'stdlib-version', '`urllib.parse` took its place'],
  [
    'a lazy name',
    'cones:Six',
    { 'cones.py': 'six = 6\nlazy(__name__, ["Six"])' },
    'made-at-run-time',
    'this may be one',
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

test('stubs that typeshed has dropped are not offered for a release that has its own types', () => {
  const packages = { 'ujson.abi3.so': '', 'ujson-5.11.0.dist-info/RECORD': '' };
  const { fixes } = openProject(environment('.venv', packages)).explain('ujson');
  expect(fixes.map(({ kind }) => kind)).toEqual(['edit', 'edit']);
});

test('a file that is named after its library does not put itself on the path', () => {
  const { explain } = openProject({
    ...declares('slip'),
    'shop/__init__.py': '',
    'shop/slip.py': 'import os, sys\nsys.path.insert(0, os.getcwd())\nimport slip\n',
  });
  expect(explain('slip', 'shop/slip.py').cause).toBe('not-installed');
});

test('a script in a package is told that the full name needs another way to run it', () => {
  const { explain } = openProject({
    'shop/__init__.py': '',
    'shop/tax.py': '',
    'shop/run.py': 'import tax\nif __name__ == "__main__": ...\n',
  });
  expect(explain('tax', 'shop/run.py').fixes[0].title).toContain('`python -m`');
});
