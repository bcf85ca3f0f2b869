import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { loadSetup, showPath } from '../project/setup';

const SITE = '.venv/lib/python3.12/site-packages';

/** Files are named by their paths, with `=` before any text. */
function resolved(module: string, entries: string[], platform: NodeJS.Platform = 'linux') {
  const files = Object.fromEntries(
    entries.map((entry) => [entry.split('=')[0], entry.split('=').slice(1).join('=')]),
  );
  const machine = memoryMachine(
    { '.venv/pyvenv.cfg': 'version = 3.12.0', [`${SITE}/`]: '', ...files },
    { platform },
  );
  const setup = loadSetup(machine, { folder: machine.cwd });
  const found = setup.resolver.resolve(module, machine.fs.paths.join(machine.cwd, 'tools', 'run.py'));
  return (
    found && (found.origin === 'stdlib' ? 'stdlib' : found.path ? showPath(setup, found.path) : 'namespace')
  );
}

test.each<[string, string, string[], string | null]>([
  ['a stub before its source', 'a', ['a.py', 'a.pyi'], 'a.pyi'],
  ['a package before a module', 'a', ['a.py', 'a/__init__.py'], 'a/__init__.py'],
  ['a module before a namespace', 'a', ['a/b.py', `${SITE}/a.py`], `${SITE}/a.py`],
  ['a namespace over two paths', 'a.c', ['a/b.py', `${SITE}/a/c.py`], `${SITE}/a/c.py`],
  ['a regular package hides the rest', 'a.c', ['a/__init__.py', `${SITE}/a/c.py`], null],
  [
    'a legacy namespace does not',
    'a.c',
    ['a/__init__.py=__path__ = __import__("pkgutil").extend_path(__path__, __name__)', `${SITE}/a/c.py`],
    `${SITE}/a/c.py`,
  ],
  [
    'a stubs package first',
    'a',
    [`${SITE}/a/__init__.py`, `${SITE}/a-stubs/__init__.pyi`],
    `${SITE}/a-stubs/__init__.pyi`,
  ],
  [
    'complete stubs hide the source',
    'a.b',
    [`${SITE}/a/__init__.py`, `${SITE}/a/b.py`, `${SITE}/a-stubs/__init__.pyi`],
    null,
  ],
  [
    'partial stubs do not',
    'a.b',
    [
      `${SITE}/a/__init__.py`,
      `${SITE}/a/b.py`,
      `${SITE}/a-stubs/__init__.pyi`,
      `${SITE}/a-stubs/py.typed=partial\n`,
    ],
    `${SITE}/a/b.py`,
  ],
  [
    'a stub laid over a package',
    'a.b.c',
    ['ty.toml=environment.extra-paths=["x"]', 'x/a/b/c.pyi', `${SITE}/a/__init__.py`, `${SITE}/a/b/c.py`],
    'x/a/b/c.pyi',
  ],
  [
    'but no source',
    'a.b',
    ['ty.toml=environment.extra-paths=["x"]', 'x/a/b.py', `${SITE}/a/__init__.py`],
    null,
  ],
  ['the project before the standard library', 'json', ['json.py'], 'json.py'],
  ['the standard library before site-packages', 'json', [`${SITE}/json.py`], 'stdlib'],
  ['a built-in module before the project', 'sys', ['sys.py'], 'stdlib'],
  ['a module that the version lacks', 'distutils', [], null],
  ['a folder named in a .pth file', 'a', [`${SITE}/x.pth=/code\n`, '/code/a.py'], '/code/a.py'],
  ["the importer's folder as a last resort", 'helper', ['tools/helper.py'], 'tools/helper.py'],
])('%s', (_name, module, files, expected) => {
  expect(resolved(module, files)).toBe(expected);
});

test.each(['win32', 'darwin'] as const)('letter case counts on %s too', (platform) => {
  expect(resolved('shop.Cart', ['src/shop/Cart.py'], platform)).toBe('src/shop/Cart.py');
  expect(resolved('shop.cart', ['src/shop/Cart.py'], platform)).toBeNull();
});
