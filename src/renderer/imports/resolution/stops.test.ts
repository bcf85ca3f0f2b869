import { expect, test } from 'vitest';
import { stopsOf } from './stops';

const step = (searchPath, kind, module, outcome, found = null) => ({
  searchPath,
  kind,
  module,
  outcome,
  found,
  tried: [],
});
const summary = (stops) =>
  stops.map((stop) =>
    stop.kind === 'look'
      ? `${stop.step.searchPath} ${stop.step.module}${stop.isBeyond ? ' beyond' : ''}`
      : `+ ${stop.path}`,
  );

test('a submodule is looked for inside the winner, and later search paths are beyond the search', () => {
  const steps = [
    step('.', 'first-party', 'glaze', 'used', 'glaze/__init__.py'),
    step('typeshed', 'stdlib', 'glaze', 'missing'),
    step('site', 'site-packages', 'glaze', 'hidden', 'site/glaze/__init__.py'),
    step('.', 'first-party', 'glaze.mix', 'missing'),
  ];
  expect(summary(stopsOf(steps, []))).toEqual([
    '. glaze',
    '. glaze.mix',
    'typeshed glaze beyond',
    'site glaze beyond',
  ]);
});

test('the search goes on after a portion of a namespace package', () => {
  const steps = [
    step('.', 'first-party', 'ns', 'used', 'ns'),
    step('site', 'site-packages', 'ns', 'used', 'site/ns'),
    step('.', 'first-party', 'ns.a', 'missing'),
    step('site', 'site-packages', 'ns.a', 'used', 'site/ns/a.py'),
  ];
  expect(summary(stopsOf(steps, []))).toEqual(['. ns', '. ns.a', 'site ns', 'site ns.a']);
});

test('a path that a fix adds stands where it would be searched', () => {
  const steps = [
    step('.', 'first-party', 'glaze', 'missing'),
    step('typeshed', 'stdlib', 'glaze', 'missing'),
  ];
  const append = (key, value) => ({ kind: 'edit', title: '', changes: [{ kind: 'append', key, value }] });
  const fixes = [
    append('environment.root', 'backend'),
    append('environment.extra-paths', 'vendor'),
    append('analysis.allowed-unresolved-imports', 'glaze'),
  ];
  expect(summary(stopsOf(steps, fixes))).toEqual(['+ vendor', '. glaze', '+ backend', 'typeshed glaze']);
});
