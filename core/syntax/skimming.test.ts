import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { Project } from '../project/project';
import { attributesAssignedBy } from '../semantic/statements';
import { NodeKind } from './ast';
import { fingerprintOf } from './bodies';
import { parseModule } from './parse';

function isSkimmed(body: string, keyword = 'def') {
  const text = `${keyword} f(self):\n    ${body}\n\nafter = 1\n`;
  const [whole, skimmed] = [false, true].map((skims) => parseModule(text, { skims }).root.body);
  expect(skimmed.map(({ kind, start, end }) => [kind, start, end])).toEqual(
    whole.map(({ kind, start, end }) => [kind, start, end]),
  );
  const [first] = skimmed;
  if (first.isSkipped) expect(fingerprintOf(first.body)).toBe(fingerprintOf(whole[0].body));
  expect(attributesAssignedBy(first)).toEqual(attributesAssignedBy(whole[0]));
  return first.kind === NodeKind.FunctionDef && first.isSkipped;
}

test.each([
  'x = self.y',
  'other.x = self.y',
  'self.x.y = self.z[0] = 1',
  'print((yield))',
  'print(self.y, end="")',
  'for x in self.y:\n        x()',
  'if self.y:\n        pass',
])('leaves %j for later', (body) => {
  expect(isSkimmed(body)).toBe(true);
});

test.each([
  'self.x = 1',
  'self.x: int',
  'self.x += 1',
  'a = self.x = 1',
  '(a, self.x) = pair',
  'if a: self.x = 1',
  'for self.x in a:\n        pass',
  'with a as (b, self.x):\n        pass',
  'del self.x',
  '(self).x = 1',
  'global x',
  'import os.path',
  '"""Later."""\n    ...',
  'raise NotImplementedError',
])('keeps %j', (body) => {
  expect(isSkimmed(body)).toBe(false);
});

test('keeps an asynchronous generator, which callers must not take for a coroutine', () => {
  expect(isSkimmed('print((yield))', 'async def')).toBe(false);
  expect(isSkimmed('print(await self.x)', 'async def')).toBe(true);
});

test("a package's bodies are parsed on demand, also from the cache, and in full once it is checked", () => {
  const library = '/project/.venv/lib/python3.13/site-packages/box.py';
  const text =
    'class Box:\n    def fill(self) -> None:\n        self.size = 1\n    def show(self) -> str:\n        width = 2\n        return missing\n';
  const machine = memoryMachine({
    '.venv/pyvenv.cfg': 'version = 3.13.0\n',
    [library]: text,
    'main.py': 'from box import Box\nreveal_type((Box().size, Box().show()))\n',
  });
  const open = () => new Project(machine, { folder: '/project' }, { useCache: true });
  const first = open();
  expect(first.report('/project/main.py').findings.at(-1)?.message).toContain('tuple[int, str]');
  first.save();

  const project = open();
  expect(project.parse(library).root.body[0].body.map(({ isSkipped }) => isSkipped)).toEqual([false, true]);
  expect(project.checker.hover(library, text.indexOf('width'))?.type).toBe('Literal[2]');
  project.refresh({ folder: '/project', paths: [library] });
  expect(project.parse(library).root.body[0].body[1].isSkipped).toBe(false);
  expect(project.diagnostics(library).map(({ rule }) => rule)).toEqual(['unresolved-reference']);
});
