import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { allDependencies, evaluateMarker, ModuleNames, parseRequirement, readDeclarations } from '.';

const LINUX = { version: 312, platform: 'linux' };

/** Each as `name file [part] [<through] [; marker]`. */
function declared(files: Record<string, string | Uint8Array>, folder = '/project') {
  return allDependencies(readDeclarations(memoryMachine(files).fs, folder), LINUX).map(
    ({ name, file, part, through, marker }) =>
      [
        name,
        file.replace('/project/', ''),
        part && `${part.kind}:${part.name}`,
        through && `<${through}`,
        marker && `; ${marker}`,
      ]
        .filter(Boolean)
        .join(' '),
  );
}

describe('a requirement', () => {
  test.each([
    ['Clay_Body[Fast, slow] (>=2, <3)', { name: 'clay-body', extras: ['fast', 'slow'], specifier: '>=2,<3' }],
    ['slip;os_name=="nt"', { name: 'slip', specifier: '', marker: 'os_name=="nt"' }],
    ['slip @ https://x.test/a;b.zip ; os_name == "nt"', { isDirect: true, marker: 'os_name == "nt"' }],
    ['slip=={{ version }}', { name: 'slip', specifier: '' }],
  ])('%s', (text, expected) => expect(parseRequirement(text)).toMatchObject(expected));

  test.each(['./local', '-e .', 'git+https://x.test/slip', 'slip-1.0-py3-none-any.whl', 'two words', ''])(
    '"%s" is none',
    (text) => expect(parseRequirement(text)).toBeNull(),
  );
});

describe('a marker', () => {
  test.each([
    ["python_version < '3.9'", false],
    ["'3.9' <= python_version", true],
    ["python_full_version == '3.12.*'", true],
    ["python_full_version >= '3.12.4'", null],
    ["sys_platform == 'win32' or os.name == 'posix' and platform_system != 'Darwin'", true],
    ["(sys_platform == 'win32' or os_name == 'posix') and python_version < '3'", false],
    ["'linux' not in sys_platform", false],
    ["platform_machine == 'arm64'", null],
    ["platform_machine == 'arm64' and sys_platform == 'darwin'", false],
    ["(python_version < '3'", null],
  ])('%s is %s', (marker, truth) => expect(evaluateMarker(marker, LINUX)).toBe(truth));

  test('of any text has an answer', () => {
    const word = fc.constantFrom(
      '(',
      ')',
      'and',
      'or',
      'extra',
      'python_version',
      '<',
      '~=',
      'in',
      '"3"',
      '"',
      "''",
    );
    const check = (words: string[]) => [true, false, null].includes(evaluateMarker(words.join(' '), LINUX));
    fc.assert(fc.property(fc.array(word), check), { seed: 1 });
  });
});

describe('dependencies are read from', () => {
  test('requirement files, with includes that loop and without constraints', () => {
    expect(
      declared({
        'requirements.txt': '-r deps/base.list\n-c pins.txt\nslip==1 \\\n  --hash=sha256:00  # note\n',
        'deps/base.list': '--requirement=../requirements.txt\n-e git+https://x.test/a.git#egg=Frit\n',
        'pins.txt': 'pinned==1\n',
        'docs/requirements/site.in': Buffer.from('\uFEFFglaze\r\n', 'utf16le'),
        'other/pyproject.toml': '',
        'other/requirements.txt': 'foreign\n',
      }),
    ).toEqual(['slip requirements.txt', 'glaze docs/requirements/site.in', 'frit deps/base.list']);
  });

  test("each tool's tables", () => {
    const pyproject = `
      dependency-groups = { lint = ["a"], dev = [{ include-group = "lint" }] }
      [tool.poetry]
      dependencies = { python = "^3.9", b = { version = "^1", python = "<3.11" }, c = { optional = true } }
      extras = { more = ["c"] }
      [tool.hatch]
      envs.docs.dependencies = ["d"]
      metadata.hooks.custom.dependencies = ["e=={{ version }}"]
      [tool.pixi]
      feature.test.dependencies.f = "*"
      environments.ci = ["test"]`;
    expect(
      declared({ 'pyproject.toml': pyproject }).map((line) => line.replace(' pyproject.toml', '')),
    ).toEqual([
      'e',
      "b ; python_version < '3.11'",
      'c extra:more',
      'a group:lint',
      'a group:dev',
      'f environment:ci',
      'd environment:docs',
    ]);
  });

  test('setuptools, Pipenv and conda', () => {
    expect(
      declared({
        'setup.cfg': '[options]\ninstall_requires =\n  a>=1\n  # no\n  b\n[options.extras_require]\nx = c\n',
        'setup.py': 'BASE = ["d"]\nsetup(install_requires=BASE + ["e"], extras_require={"y": ["f"]})\n',
        Pipfile: '[requires]\npython_version = "3"\n[dev-packages]\ng = "*"\n',
        'Pipfile.lock': '{"_meta": {"hash": {}}, "develop": {"g": {}, "h": {}}}',
        'environment.yml': 'channels: [forge]\ndependencies:\n- python=3.12\n- forge::i>=1\n- pip: [j]\n',
      }),
    ).toEqual([
      ...[
        'a setup.cfg',
        'b setup.cfg',
        'c setup.cfg extra:x',
        'd setup.py',
        'e setup.py',
        'f setup.py extra:y',
      ],
      ...[
        'g Pipfile group:dev-packages',
        'i environment.yml',
        'j environment.yml',
        'h Pipfile.lock group:dev-packages',
      ],
    ]);
  });

  test("a workspace's lock, from inside a member, along extras and up to a marker that fails", () => {
    const files = {
      'pyproject.toml': '[tool.uv.workspace]\nmembers = ["parts/*"]\n',
      'parts/wheel/pyproject.toml':
        '[project]\nname = "wheel"\noptional-dependencies.spin = ["motor[quiet]"]\n',
      'uv.lock': `package = [
        { name = "motor", dependencies = [{ name = "old", marker = "python_full_version < '3.11'" }], optional-dependencies = { quiet = [{ name = "felt" }], loud = [{ name = "horn" }] } },
        { name = "old", dependencies = [{ name = "older" }] }, { name = "older" }, { name = "felt" }, { name = "horn" }]`,
    };
    expect(declared(files, '/project/parts/wheel')).toEqual([
      'motor parts/wheel/pyproject.toml extra:spin',
      "old parts/wheel/pyproject.toml extra:spin <motor ; python_full_version < '3.11'",
      'felt parts/wheel/pyproject.toml extra:spin <motor',
    ]);
  });
});

test.each([
  ['pyyaml', 'yaml.loader', { depth: 1, isGuess: false }],
  ['protobuf', 'google.protobuf.message', { depth: 2, isGuess: false }],
  ['protobuf', 'google.genai', null],
  ['psycopg2-binary', 'psycopg2', { depth: 1, isGuess: false }],
  ['opentelemetry-sdk', 'opentelemetry.sdk.trace', { depth: 2, isGuess: false }],
  ['vcrpy', 'vcr', { depth: 1, isGuess: true }],
  ['python-dotenv', 'dotenv', { depth: 1, isGuess: true }],
  ['httpx', 'http', null],
])('%s and the module %s', (distribution, module, fit) => {
  expect(new ModuleNames().fit(distribution, module)).toEqual(fit);
});
