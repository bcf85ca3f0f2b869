import { expect, test } from 'vitest';
import { parseModule } from '../core/syntax/parse';
import { plainData } from '../core/syntax/tools/plain-data';
import { applyAdjustments } from './adjustments';
import { bundledStubs } from './bundled-stubs';

test('a bundled tree is the tree of the bundled text', () => {
  const stubs = bundledStubs();
  expect(plainData(stubs.parse('json/__init__.pyi'))).toEqual(
    plainData(parseModule(stubs.text('json/__init__.pyi'))),
  );
  expect(stubs.parse('json/__init__.pyi')).toBe(stubs.parse('json/__init__.pyi'));
  expect([stubs.parse('nowhere.pyi'), stubs.text('constructor')]).toEqual([null, null]);
});

test('our own stubs and adjustments are in the pack', () => {
  const stubs = bundledStubs();
  expect(stubs.text('VERSIONS')).toMatch(/^tomllib: 3\.11-$[^]*^ty_extensions: /m);
  expect(stubs.text('builtins.pyi')).toContain('def pop(self, key: object, default: _VT, /)');
});

test('an adjustment that no longer fits stops the build', () => {
  expect(() => applyAdjustments(new Map([['builtins.pyi', 'class dict: ...\n']]))).toThrow('no longer fit');
});
