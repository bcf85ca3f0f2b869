/** Runs each kind of command that Tyscope offers, with the real tool from PyPI. Python must then import the module, and Tyscope resolve it. */
import { expect, test } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { App, type Files, Folder, ROOT } from '../support/app';

test.skip(process.platform === 'win32', 'The commands are run by a POSIX shell.');

let home: Folder;

function variables() {
  const inherited = { ...App.environment(home) } as Record<string, string>;
  delete inherited.PYENV_ROOT;
  return { ...inherited, PYTHON_KEYRING_BACKEND: 'keyring.backends.null.Keyring' };
}

function shell(command: string, cwd: string) {
  const env = { ...variables(), PATH: `${home.path('bin')}:${process.env.PATH}` };
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], { cwd, env, encoding: 'utf8' });
  expect(status, `${command}\n${stdout}${stderr}`).toBe(0);
}

/** With no Python on the `PATH`, so that this machine's packages stay out of it. */
function tyscope(cwd: string, ...args: string[]) {
  const command = [join(ROOT, 'out/cli/tyscope.js'), ...args, '--json'];
  const env = { ...variables(), PATH: '' };
  return JSON.parse(spawnSync(process.execPath, command, { cwd, env, encoding: 'utf8' }).stdout);
}

test.beforeAll(() => {
  home = Folder.temporary();
  shell('python3 -m venv tools && tools/bin/python -m pip install uv', home.root);
  shell('tools/bin/uv pip install --python tools poetry hatch pipenv', home.root);
  // PDM's open bounds let in releases that it cannot run with, so it gets its own pins, apart from the others.
  shell('UV_TOOL_BIN_DIR=$PWD/bin tools/bin/uv tool install "pdm[locked]"', home.root);
  shell('for tool in uv poetry hatch pipenv; do ln -s ../tools/bin/$tool bin; done', home.root);
});
test.afterAll(() => home.remove());

function project(name: string, rest = '') {
  return `[project]\nname = "${name}"\nversion = "1"\nrequires-python = ">=3.10"\n${rest}\n`;
}

const SETUPTOOLS = '[build-system]\nrequires = ["setuptools"]\nbuild-backend = "setuptools.build_meta"\n';

const WORKSPACE: Files = {
  'pyproject.toml': project('top', '[tool.uv.workspace]\nmembers = ["parts/*"]'),
  'parts/wheel/pyproject.toml':
    project('pottery-wheel', 'dependencies = ["markdown-it-py"]\noptional-dependencies.ini = ["iniconfig"]') +
    SETUPTOOLS,
  'parts/wheel/src/pottery_wheel/__init__.py': 'import mdurl\nimport iniconfig\n',
};

interface Case {
  files: Files;
  /** Sets the scene. */
  before?: string;
  module: string;
  folder?: string;
  /** The first fix, exactly or in part. */
  command: string | RegExp;
  /** What runs the project's Python, from its root. */
  python?: string;
  /** Must still be there afterwards. */
  keeps?: string;
  /** The tool keeps the environment to itself, so the next fix picks it. */
  isElsewhere?: true;
}

const CASES: Record<string, Case> = {
  "uv, for what a workspace's member brings in": {
    files: WORKSPACE,
    before: 'uv lock',
    module: 'mdurl',
    command: 'uv sync --all-packages',
  },
  'uv, for an extra from inside a member, keeping what is installed': {
    files: WORKSPACE,
    before: 'uv venv && uv pip install sniffio',
    folder: 'parts/wheel',
    module: 'iniconfig',
    command: 'uv sync --inexact --extra ini',
    keeps: 'sniffio',
  },
  'uv, for an extra that conflicts with a default group': {
    files: {
      'pyproject.toml': project(
        'kiln',
        'optional-dependencies.old = ["sniffio==1.2.0", "mdurl"]\n[dependency-groups]\ndev = ["sniffio==1.3.1"]\n' +
          '[tool.uv]\nconflicts = [[{ extra = "old" }, { group = "dev" }]]',
      ),
    },
    module: 'mdurl',
    command: 'uv sync --extra old --no-group dev',
  },
  'uv, for a backport that a marker keeps out': {
    files: { 'pyproject.toml': project('kiln', `dependencies = ["mdurl; python_version < '3.11'"]`) },
    before: 'uv lock && uv venv --python ">=3.11"',
    module: 'mdurl',
    command: 'uv pip install mdurl',
  },
  'uv, for the stubs of a module that is made at run time': {
    files: { 'pyproject.toml': project('kiln', 'dependencies = ["six"]') },
    before: 'uv sync',
    module: 'six.moves',
    command: 'uv add --dev types-six',
  },
  'pip, for a nested requirement file and no environment': {
    files: { 'tests/requirements/unit.txt': 'mdurl\n' },
    module: 'mdurl',
    command: 'python3 -m venv .venv && .venv/bin/python -m pip install -r tests/requirements/unit.txt',
  },
  'pip, for an extra of a package': {
    files: {
      'pyproject.toml': project('kiln', 'optional-dependencies.urls = ["mdurl"]') + SETUPTOOLS,
      'kiln.py': '',
    },
    before: 'python3 -m venv --without-pip .venv',
    module: 'mdurl',
    command: '.venv/bin/python -m ensurepip && .venv/bin/python -m pip install -e ".[urls]"',
  },
  'pip, for what only tox names': {
    files: { 'tox.ini': '[testenv]\ndeps =\n  mdurl==0.1.0\n  pypy: cffi\n' },
    before: 'uv venv && uv pip install pip',
    module: 'mdurl',
    command: '.venv/bin/python -m pip install mdurl',
  },
  'pip, for what an extra of an installed dependency brings in': {
    files: { 'requirements/extras/links.txt': 'markdown-it-py[linkify]\n' },
    before: 'uv venv && uv pip install markdown-it-py',
    module: 'linkify_it',
    command: 'uv pip install -r requirements/extras/links.txt',
  },
  'pip, for stubs that typeshed has dropped': {
    files: {},
    before: 'uv venv && uv pip install "ujson<5.11"',
    module: 'ujson',
    command: 'uv pip install types-ujson',
  },
  'pip too old for groups': {
    files: { 'pyproject.toml': project('kiln', '[dependency-groups]\ndocs = ["mdurl>=0.1,!=0.1.1"]') },
    before: 'uv venv && uv pip install "pip<25.1"',
    module: 'mdurl',
    command: '.venv/bin/python -m pip install "mdurl>=0.1,!=0.1.1"',
  },
  'pip with groups': {
    files: { 'pyproject.toml': project('kiln', '[dependency-groups]\ndocs = ["mdurl"]') },
    before: 'uv venv && uv pip install "pip>=25.1"',
    module: 'mdurl',
    command: '.venv/bin/python -m pip install --group docs',
  },
  'pip, for an editable install behind a hook': {
    files: {
      'pyproject.toml': project('kiln'),
      'libs/slip/pyproject.toml': `${project('slip', '[tool.setuptools]\npackages = ["slip"]')}${SETUPTOOLS}`,
      'libs/slip/slip/__init__.py': '',
    },
    before: 'uv venv && uv pip install pip -e libs/slip',
    module: 'slip',
    command: /pip install --no-deps --config-settings editable_mode=compat -e libs\/slip$/,
  },
  'Poetry, for an optional group': {
    files: {
      'pyproject.toml': project(
        'kiln',
        '[tool.poetry.group.docs]\noptional = true\ndependencies = { mdurl = "*" }',
      ),
    },
    module: 'mdurl',
    command: 'POETRY_VIRTUALENVS_IN_PROJECT=true poetry install --no-root --with docs',
    python: 'poetry run python',
  },
  'Poetry, for what its lock brings in with an extra': {
    files: {
      'pyproject.toml': project('kiln', 'optional-dependencies.md = ["markdown-it-py"]\n[tool.poetry]'),
    },
    before: 'uv venv && poetry lock',
    module: 'mdurl',
    command: 'poetry install --no-root --extras md',
  },
  'Poetry, for a dependency that is newer than its lock': {
    files: { 'pyproject.toml': project('kiln', '[tool.poetry.dependencies]') },
    before: `uv venv && poetry lock && echo 'mdurl = "*"' >> pyproject.toml`,
    module: 'mdurl',
    command: 'poetry lock && poetry install --no-root',
  },
  'uv, for an environment that is broken': {
    files: { 'pyproject.toml': project('kiln', 'dependencies = ["mdurl"]') },
    before: 'uv sync && rm -r .venv/lib',
    module: 'mdurl',
    command: 'uv venv --clear .venv && uv sync',
  },
  'PDM, for an extra that its lock lacks': {
    files: { 'pyproject.toml': project('kiln', 'optional-dependencies.urls = ["mdurl"]') },
    before: 'uv venv && pdm lock',
    module: 'mdurl',
    command: 'pdm lock --update-reuse --group default --group urls && pdm install --no-self --group urls',
  },
  'Pipenv, for development packages': {
    files: { Pipfile: '[dev-packages]\nmdurl = "*"\n' },
    module: 'mdurl',
    command: 'PIPENV_VENV_IN_PROJECT=1 pipenv install --dev',
    python: 'pipenv run python',
  },
  'Hatch, for one of its environments': {
    files: {
      'pyproject.toml': project(
        'kiln',
        '[tool.hatch.envs.docs]\nskip-install = true\ndependencies = ["mdurl"]',
      ),
    },
    module: 'mdurl',
    command: 'hatch --env docs run python --version',
    python: 'hatch --env docs run python',
    isElsewhere: true,
  },
  'protoc, for a module that is not generated yet': {
    files: {
      'pyproject.toml': project('kiln'),
      'protos/cone.proto': 'syntax = "proto3";\nmessage Cone {}\n',
    },
    before: 'uv venv && uv pip install grpcio-tools',
    module: 'cone_pb2',
    command: /grpc_tools.protoc -I protos --python_out=. --pyi_out=. protos\/cone.proto$/,
  },
  'protoc, for the stub of a generated module': {
    files: {
      'pyproject.toml': project('kiln'),
      'protos/heat/cone.proto': 'syntax = "proto3";\nmessage Cone {}\n',
    },
    before:
      'uv venv && uv pip install grpcio-tools && .venv/bin/python -m grpc_tools.protoc -I protos --python_out=. protos/heat/cone.proto',
    module: 'heat.cone_pb2:Cone',
    command: /grpc_tools.protoc -I protos --pyi_out=. protos\/heat\/cone.proto$/,
  },
};

for (const [position, [name, each]] of Object.entries(CASES).entries()) {
  test(name, () => {
    const { root } = new Folder(home.path(`project-${position}`)).write(each.files);
    const cwd = join(root, each.folder ?? '.');
    if (each.before) shell(each.before, root);
    const [{ command }] = tyscope(cwd, 'why', each.module).fixes;
    if (typeof each.command === 'string') expect(command).toBe(each.command);
    else expect(command).toMatch(each.command);

    shell(command, cwd);
    const modules = [each.module.split(':')[0], ...(each.keeps ? [each.keeps] : [])];
    shell(`${each.python ?? '.venv/bin/python'} -c "import ${modules.join(', ')}"`, root);
    expect(tyscope(cwd, 'why', each.module, ...(each.isElsewhere ? ['--apply'] : [])).cause).toBeNull();
  });
}

test("the doctor's one command leaves a workspace with no findings", () => {
  const { root } = new Folder(home.path('workspace')).write({
    ...WORKSPACE,
    'main.py': 'import pottery_wheel\n',
  });
  shell('uv lock', root);
  const [finding] = tyscope(root, 'doctor').findings;
  expect(finding).toMatchObject({ code: 'no-environment', diagnostics: 3 });
  shell(finding.fixes[0].command, root);
  expect(tyscope(root, 'doctor').findings).toEqual([]);
});

test('two scripts of one name each get the environment that uv made for it', () => {
  const script = (name: string) => `# /// script\n# dependencies = ["${name}"]\n# ///\nimport ${name}\n`;
  const { root } = new Folder(home.path('scripts')).write({
    'a/main.py': script('mdurl'),
    'b/main.py': script('sniffio'),
  });
  for (const folder of ['a', 'b']) {
    const [{ fixes }] = tyscope(root, 'doctor', '--all-projects').findings;
    expect(fixes[0].command).toBe(`uv sync --script ${folder}/main.py`);
    shell(fixes[0].command, root);
  }
  expect(tyscope(root, 'doctor', '--all-projects').findings).toEqual([]);
});
