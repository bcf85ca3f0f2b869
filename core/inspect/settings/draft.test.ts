import { describe, expect, test, vi } from 'vitest';
import { memoryMachine } from '../../files/memory-file-system';
import { Project } from '../../project/project';
import type { Change } from './change';
import { Draft } from './draft';
import { testPath } from './path-test';
import { presetChanges } from './presets';

const START = '[project]\nname = "kiln"\n\n[tool.ty.rules]\n# Noisy.\ndeprecated = "ignore"  # for now\n';
const lower = (rule: string, override: number | null = null): Change => ({
  kind: 'rule',
  rule,
  level: 'warn',
  override,
});

function open(files: Record<string, string> = {}, folder = '/project') {
  const machine = memoryMachine({ 'pyproject.toml': START, 'main.py': '', ...files });
  const read = (name = 'pyproject.toml') => new TextDecoder().decode(machine.fs.read(`/project/${name}`));
  return {
    machine,
    read,
    draft: new Draft(machine, { folder }),
    project: () => new Project(machine, { folder }),
  };
}

test('nothing is written before saving, and undo goes back past a save', () => {
  const { draft, read } = open();
  draft.apply([lower('unresolved-import')]);
  expect(read()).toBe(START);
  draft.save();
  expect(read()).toBe(`${START}unresolved-import = "warn"\n`);
  draft.undo();
  expect(draft.isDirty).toBe(true);
  draft.save();
  expect(read()).toBe(START);
});

test('an edit and its reverse leave nothing to save', () => {
  const { draft } = open();
  draft.apply([{ kind: 'set', key: ['terminal', 'error-on-warning'], value: true }]);
  draft.apply([{ kind: 'unset', key: ['terminal', 'error-on-warning'] }]);
  expect(draft.isDirty).toBe(false);
});

test.each<[Change, string]>([
  [lower('unresolved-imprt'), 'unresolved-import'],
  [{ kind: 'set', key: ['environment', 'python-version'], value: 'three' }, 'python-version'],
  [{ kind: 'set', key: ['environment', 'root'], value: ['absent'] }, 'absent'],
])('a refused step changes nothing: %j', (change, named) => {
  const { draft } = open();
  expect(() => draft.apply([lower('invalid-assignment'), change])).toThrow(named);
  expect([draft.isDirty, draft.canUndo]).toEqual([false, false]);
});

test('a failed write keeps the draft', () => {
  const { draft, machine, read } = open();
  draft.apply([lower('unresolved-import')]);
  vi.spyOn(machine.fs, 'write').mockImplementationOnce(() => {
    throw new Error('the disk is full');
  });
  expect(() => draft.save()).toThrow(/pyproject\.toml.*the disk is full/);
  expect([read(), draft.isDirty]).toEqual([START, true]);
  draft.save();
  expect(read()).toContain('unresolved-import');
});

describe('when the file changes on the disk', () => {
  test('the draft is replayed on the new text', () => {
    const { draft, machine, read } = open();
    draft.apply([lower('unresolved-import')]);
    machine.fs.write('/project/pyproject.toml', `# New.\n${START}`);
    draft.save();
    expect(read()).toBe(`# New.\n${START}unresolved-import = "warn"\n`);
  });

  test.each([
    ['mine', 'warn'],
    ['theirs', 'error'],
  ] as const)('a key changed on both sides waits for a choice: %s', (keep, level) => {
    const { draft, machine, read } = open();
    draft.apply([lower('deprecated')]);
    machine.fs.write('/project/pyproject.toml', START.replace('"ignore"', '"error"'));
    expect(() => draft.save()).toThrow('also changed on the disk');
    expect(draft.conflicts).toEqual([{ key: 'rules.deprecated', mine: '"warn"', theirs: '"error"' }]);
    draft.settle(keep);
    draft.save();
    expect(read()).toBe(START.replace('"ignore"', `"${level}"`));
  });

  test('a broken file is never overwritten', () => {
    const { draft, machine, read } = open();
    draft.apply([lower('unresolved-import')]);
    machine.fs.write('/project/pyproject.toml', '[tool.ty');
    expect(() => draft.save()).toThrow('pyproject.toml');
    expect([read(), draft.isDirty]).toEqual(['[tool.ty', true]);
  });
});

test('a ty.toml is edited in place of pyproject.toml', () => {
  const { draft, read } = open({ 'ty.toml': '[rules]\n' });
  draft.apply([lower('deprecated')]);
  draft.save();
  expect([read('ty.toml'), read()]).toEqual(['[rules]\ndeprecated = "warn"\n', START]);
});

test('a member is not cut off from what it inherits', () => {
  const { draft, project } = open(
    { 'member/pyproject.toml': '[project]\nname = "member"\n', 'member/a.py': '' },
    '/project/member',
  );
  draft.apply([lower('unresolved-import')]);
  draft.save();
  const { rules } = testPath(project().setup, '/project/member/a.py');
  const last = (name: string) => rules.find(({ rule }) => rule === name)?.levels.findLast(Boolean);
  expect([last('deprecated'), last('unresolved-import')]).toEqual(['ignore', 'warn']);
});

test('the first root that is named brings the detected ones along', () => {
  const { draft } = open({ 'src/a.py': '', 'backend/b.py': '' });
  const after = draft.tryOut([{ kind: 'append', key: 'environment.root', value: 'backend' }]);
  expect(after?.searchPaths.filter(({ kind }) => kind === 'first-party').map(({ path }) => path)).toEqual([
    '/project/src',
    '/project',
    '/project/backend',
  ]);
});

test('adopting gradually lowers only the rules that fire', () => {
  const { draft, project } = open({ 'main.py': 'import nowhere\n' });
  const opened = project();
  opened.diagnostics('/project/main.py');
  draft.apply(presetChanges(opened, 'gradual'));
  expect(draft.current.text).toBe(`${START}unresolved-import = "warn"\n`);
});
