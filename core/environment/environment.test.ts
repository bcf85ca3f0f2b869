import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { loadSetup } from '../project/setup';
import { discoverEnvironments } from './discovery';
import { readEnvironment } from './python-environment';

describe('layouts', () => {
  test.each<[string, NodeJS.Platform, Record<string, string>, string, number, string[]]>([
    [
      'a Windows venv',
      'win32',
      {
        'env/pyvenv.cfg': 'version = 3.11.4\r\n',
        'env/Scripts/python.exe': '',
        'env/Lib/site-packages/': '',
      },
      'C:\\project\\env\\Scripts\\python.exe',
      311,
      ['C:\\project\\env\\Lib\\site-packages'],
    ],
    [
      'a Windows installation',
      'win32',
      { 'C:\\Py\\python.exe': '', 'C:\\Py\\python313.dll': '', 'C:\\Py\\Lib\\site-packages/': '' },
      'C:\\Py\\python.exe',
      313,
      ['C:\\Py\\Lib\\site-packages'],
    ],
    [
      'a macOS framework',
      'darwin',
      { '/F/Versions/3.12/bin/python3': '', '/F/Versions/3.12/lib/python3.12/site-packages/': '' },
      '/F/Versions/3.12/bin/python3',
      312,
      ['/F/Versions/3.12/lib/python3.12/site-packages'],
    ],
    [
      'Debian',
      'linux',
      {
        '/usr/local/lib/python3.11/dist-packages/': '',
        '/usr/lib/python3/dist-packages/': '',
        '/usr/lib/python3.11/os.py': '',
      },
      '/usr',
      311,
      ['/usr/local/lib/python3.11/dist-packages', '/usr/lib/python3/dist-packages'],
    ],
    [
      'lib64',
      'linux',
      { '/e/lib/python3.10/site-packages/': '', '/e/lib64/python3.10/site-packages/': '' },
      '/e',
      310,
      ['/e/lib/python3.10/site-packages', '/e/lib64/python3.10/site-packages'],
    ],
    [
      'a free-threaded build',
      'linux',
      { '/e/lib/python3.14t/site-packages/': '' },
      '/e',
      314,
      ['/e/lib/python3.14t/site-packages'],
    ],
    [
      'system site-packages',
      'linux',
      {
        '/e/pyvenv.cfg': 'home = /opt/bin\ninclude-system-site-packages = true\nversion = 3.12.0\n',
        '/e/lib/python3.12/site-packages/': '',
        '/opt/lib/python3.12/site-packages/': '',
      },
      '/e',
      312,
      ['/e/lib/python3.12/site-packages', '/opt/lib/python3.12/site-packages'],
    ],
  ])('%s', (_name, platform, files, path, version, sitePackages) => {
    expect(readEnvironment(memoryMachine(files, { platform }), path)).toMatchObject({
      version,
      sitePackages,
      fault: null,
    });
  });

  test("a venv's interpreter means the venv, wherever it links", () => {
    const machine = memoryMachine({
      '/e/pyvenv.cfg': 'version = 3.12.0',
      '/e/lib/python3.12/site-packages/': '',
      '/usr/bin/python3': '',
    });
    machine.fs.link('/e/bin/python', '/usr/bin/python3');
    expect(readEnvironment(machine, '/e/bin/python').prefix).toBe('/e');
  });

  test('a dead link and an empty folder are told apart', () => {
    const machine = memoryMachine({ '/empty/': '' });
    machine.fs.link('/dead', '/gone');
    expect(readEnvironment(machine, '/dead').fault).toContain('link');
    expect(readEnvironment(machine, '/empty').fault).toContain('site-packages');
  });
});

const venv = (prefix: string) => ({
  [`${prefix}/pyvenv.cfg`]: 'version = 3.12.0\n',
  [`${prefix}/lib/python3.12/site-packages/`]: '',
});

test('VIRTUAL_ENV outranks .venv, and the settings outrank both', () => {
  const chosen = (files: Record<string, string>, variables = {}) =>
    loadSetup(
      memoryMachine({ ...venv('.venv'), ...venv('/active'), ...venv('named'), ...files }, { variables }),
      { folder: '/project' },
    ).environment?.prefix;
  expect(chosen({})).toBe('/project/.venv');
  expect(chosen({}, { VIRTUAL_ENV: '/active' })).toBe('/active');
  expect(chosen({ 'ty.toml': 'environment.python = "named"' }, { VIRTUAL_ENV: '/active' })).toBe(
    '/project/named',
  );
});

test.each<[string, string, NodeJS.Platform?]>([
  ['venv', '/project/env'],
  ['pixi', '/project/.pixi/envs/default'],
  ['tox', '/project/.tox/py312'],
  ['nox', '/project/.nox/tests'],
  ['Poetry', '/home/.cache/pypoetry/virtualenvs/kiln-AbCdEfGh-py3.12'],
  ['Poetry', '/home/Library/Caches/pypoetry/virtualenvs/kiln-AbCdEfGh-py3.12', 'darwin'],
  ['Hatch', '/home/.local/share/hatch/env/virtual/kiln/AbCdEfGh/kiln'],
  ['PDM', '/home/.local/share/pdm/venvs/kiln-AbCdEfGh-3.12'],
  ['conda', '/home/miniconda3/envs/science'],
  ['pyenv', '/home/.pyenv/versions/3.12.0'],
])('finds %s in %s', (tool, prefix, platform = 'linux') => {
  const machine = memoryMachine(
    { 'pyproject.toml': '[project]\nname = "kiln"\n', ...venv(prefix) },
    { platform },
  );
  const { configuration } = loadSetup(machine, { folder: '/project' });
  expect(discoverEnvironments(machine, configuration)).toMatchObject([{ tool, prefix }]);
});
