import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { Project } from '../project/project';
import { NodeKind } from './ast';
import { parseModule } from './parse';

function isSkimmed(body: string, keyword = 'def') {
  const text = `${keyword} f(self):\n    ${body}\n\nafter = 1\n`;
  const [whole, skimmed] = [false, true].map((skims) => parseModule(text, { skims }).root.body);
  expect(skimmed.map(({ kind, start, end }) => [kind, start, end])).toEqual(
    whole.map(({ kind, start, end }) => [kind, start, end]),
  );
  const [first] = skimmed;
  return first.kind === NodeKind.FunctionDef && first.body[0].kind === NodeKind.Return;
}

test.each([
  'x = self.y',
  'other.x = self.y',
  'self.x.y = self.z[0] = 1',
  'print((yield))',
  'print(self.y, end="")',
  'for x in self.y:\n        x()',
  'if self.y:\n        pass',
])('leaves out %j', (body) => {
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
  '"""Later."""\n    ...',
  'raise NotImplementedError',
])('keeps %j', (body) => {
  expect(isSkimmed(body)).toBe(false);
});

test('keeps an asynchronous generator, which callers must not take for a coroutine', () => {
  expect(isSkimmed('print((yield))', 'async def')).toBe(false);
  expect(isSkimmed('print(await self.x)', 'async def')).toBe(true);
});

test("a package's skimmed tree gives the same findings, and is never taken for the whole one", () => {
  const library = '/project/.venv/lib/python3.13/site-packages/box.py';
  const machine = memoryMachine({
    '.venv/pyvenv.cfg': 'version = 3.13.0\n',
    [library]:
      'class Box:\n    def fill(self) -> None:\n        self.size = 1\n    def show(self) -> str:\n        return missing\n',
    'main.py': 'from box import Box\nreveal_type((Box().size, Box().show()))\n',
  });
  const skimming = new Project(machine, { folder: '/project' }, { useCache: true, skimsPackages: true });
  expect(skimming.report('/project/main.py')).toEqual(
    new Project(machine, { folder: '/project' }).report('/project/main.py'),
  );
  skimming.save();
  const whole = new Project(machine, { folder: '/project' }, { useCache: true });
  expect(whole.sources.withHash(library, skimming.source(library).hash)).not.toBeNull();
  expect(whole.parse(library)?.nodeCount).toBeGreaterThan(skimming.parse(library)?.nodeCount ?? Infinity);
});
