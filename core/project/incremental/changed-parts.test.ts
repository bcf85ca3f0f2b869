import { expect, test } from 'vitest';
import { defineNameScan } from '../../semantic/name-scans';
import { createSourceFile } from '../../semantic/source-file';
import { NodeKind } from '../../syntax/ast';
import { parseModule } from '../../syntax/parse';
import { forEachChild } from '../../syntax/walk';
import { ChangedParts } from './changed-parts';

defineNameScan('keywords', function scan(node, names) {
  if (node.kind === NodeKind.Keyword) names.add(node.name.name);
  forEachChild(node, (child) => scan(child, names));
});

const TEXT = `a = 1
b = a
class C:
    x: int
    def m(self):
        print(1, end="")
`;
const PARTS = 'F I O L N.a N.b N.C N.new O.C L.C N.C.x N.C.m N.C.y B.C.m T.C.m Skeywords'.split(' ');

function fileOf(text) {
  const identity = { path: '/main.py', moduleName: 'main', isStub: false, isPackage: false };
  return createSourceFile({
    ...identity,
    isStandardLibrary: false,
    watcher: null,
    parsed: parseModule(text),
  });
}

test.each([
  ['a comment in a header', 'class C:', 'class C(  # noqa\n):', ''],
  ['a value', 'a = 1', 'a = 2', 'O N.a'],
  ['a new name', 'b = a', 'b = a\nnew = 1', 'O L N.new'],
  ['the order of two names', 'a = 1\nb = a', 'b = a\na = 1', 'O L N.b'],
  ['a member', 'x: int', 'x: str', 'O.C N.C.x'],
  ['a body', 'print(1', 'print(2', 'B.C.m'],
  ['a body, in what a scan finds', 'end=', 'sep=', 'B.C.m Skeywords'],
  ['a body that gains an attribute', 'print(', 'self.y = print(', 'O.C N.C.y B.C.m T.C.m'],
  ['a body that gains an import', 'print(', 'import a.b; print(', 'I B.C.m'],
  ['a body that gains a global', 'print(', 'global a; a = print(', 'O N.a B.C.m'],
  ['top-level control flow', 'b = a', 'exit()\nb = a', PARTS.join(' ')],
])('%s', (_, old, replacement, expected) => {
  const changes = new ChangedParts(fileOf(TEXT), fileOf(TEXT.replace(old, replacement)));
  expect(PARTS.filter((part) => changes.has(part)).join(' ')).toBe(expected);
});
