import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { loadSetup } from '../project/setup';

const lock = (version) => `[[package]]\nname = "ty"\nversion = "${version}"\n`;
const hook = (rev) =>
  `repos:\n  - repo: https://example.test/lint\n    rev: v9.9.9\n  - repo: https://example.test/astral-sh/ty-pre-commit\n    rev: ${rev}\n`;
const requiring = (text) => ({ 'pyproject.toml': `[dependency-groups]\ndev = ["${text}"]\n` });
const INSTALLED = {
  '.venv/pyvenv.cfg': 'version = 3.12.1',
  '.venv/lib/python3.12/site-packages/ty-1.2.0.dist-info/METADATA': '',
};
const NAMED = { 'pyproject.toml': '[tool.tyscope]\nty-version = "0.0.67"\n' };

function found(files, request = {}, variables = {}) {
  const { edition, evidence } = loadSetup(memoryMachine(files, { variables }), {
    folder: '/project',
    ...request,
  }).ty;
  return `${edition.version} ${evidence.by}`;
}

test.each([
  [{}, '0.0.67 nothing'],
  [{ ...INSTALLED, 'uv.lock': lock('1.5.0') }, '1.2.0 environment'],
  [{ 'poetry.lock': lock('0.0.40'), '.pre-commit-config.yaml': hook('v1.5.0') }, '0.0.40 lock'],
  [{ '.pre-commit-config.yaml': hook('v1.1.0'), ...requiring('ty') }, '1.1.0 hook'],
  [{ '.pre-commit-config.yaml': hook('0f3a9c1  # frozen: v0.0.101') }, '0.0.101 hook'],
  [requiring('ty'), '1.5.0 dependency'],
  [requiring('ty>=0.0.20,<1'), '0.0.115 dependency'],
  [requiring('ty==0.0.1a20'), '0.0.1a20 dependency'],
  [requiring('ty>=2.1'), '2.1 dependency'],
  [requiring('typer>=0.9'), '0.0.67 nothing'],
  [{ 'requirements-dev.txt': 'ty~=1.2.0\n' }, '1.2.0 dependency'],
  [{ 'pyproject.toml': '[tool.poetry.group.dev.dependencies]\nty = "^0.0.40"\n' }, '0.0.40 dependency'],
  [{ 'ty.toml': '[[overrides]]\nrules.missing-slot = "warn"' }, '1.5.0 later-setting'],
  [{ 'ty.toml': 'terminal.output-format = "sarif"' }, '1.5.0 later-setting'],
  [{ '/home/.config/ty/ty.toml': 'rules.missing-slot = "warn"' }, '0.0.67 nothing'],
  [{ ...INSTALLED, ...NAMED, 'ty.toml': '' }, '0.0.67 setting'],
])('sign %#', (files, expected) => expect(found(files)).toBe(expected));

test('the flag beats the variable, which beats the setting', () => {
  expect(found(NAMED, {}, { TYSCOPE_TY_VERSION: '1.4' })).toBe('1.4 variable');
  expect(found(NAMED, { tyVersion: '1.0' }, { TYSCOPE_TY_VERSION: '1.4' })).toBe('1.0 flag');
});

test('a member of a repository shares its lock file', () => {
  const files = { '.git/HEAD': '', 'uv.lock': lock('1.5.0'), 'api/ty.toml': '' };
  expect(found(files, { folder: '/project/api' })).toBe('1.5.0 lock');
});

test('a version that is none is refused, with its place', () => {
  expect(() => found({}, { tyVersion: 'new' })).toThrow('`--ty-version` must be a release of ty');
  expect(() => found({ 'pyproject.toml': '[tool.tyscope]\nty-version = 1.5' })).toThrow(
    'pyproject.toml:2:1: `tool.tyscope.ty-version` must be a quoted release',
  );
});
