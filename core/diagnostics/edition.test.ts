import { expect, test } from 'vitest';
import { Edition, LATEST, SPECIFICATION } from './edition';
import { RULE_NAMES } from './registry';

test('the specification has 123 rules, and ty 1.5 has 164', () => {
  expect([SPECIFICATION.names.length, LATEST.names.length]).toEqual([123, 164]);
});

test.each([
  ['0.0.1a20', 'missing-module-member', 'unresolved-import'],
  ['0.0.96', 'import-not-found', 'unresolved-import'],
  ['0.0.104', 'missing-module-member', 'import-not-found'],
  ['0.0.105', 'missing-module-member', 'missing-module-member'],
  ['0.0.99', 'single-overload', 'invalid-overload'],
  ['0.0.99', 'unsound-return', 'unsound-return-statement'],
  ['0.0.104', 'invalid-dataclass-post-init', 'invalid-dataclass'],
  ['1.3', 'unused-coroutine', 'unused-awaitable'],
  ['2.0', 'unused-coroutine', 'unused-coroutine'],
] as const)('ty %s calls %s %s', (version, rule, name) => {
  expect(new Edition(version).nameOf(rule)).toBe(name);
});

test.each(['0.0.67', '0.0.97', '0.0.101', '0.0.107', '1.0', '1.5'])(
  'in ty %s, the name that a rule is written under applies to it',
  (version) => {
    const edition = new Edition(version);
    const lost = RULE_NAMES.filter((rule) => !edition.rulesNamed(edition.nameOf(rule)).includes(rule));
    expect(lost).toEqual([]);
  },
);

test('each edition has its own default levels', () => {
  const rules = [
    'single-overload',
    'mismatched-enum-name',
    'invalid-legacy-positional-parameter',
    'redundant-condition',
  ] as const;
  expect(rules.map((rule) => SPECIFICATION.defaultLevel(rule))).toEqual(['error', 'warn', 'warn', 'ignore']);
  expect(rules.map((rule) => LATEST.defaultLevel(rule))).toEqual(['warn', 'ignore', 'ignore', 'warn']);
});

test('an old name is an alias of its heir alone, but is written as all its successors', () => {
  expect(LATEST.rulesNamed('unresolved-import')).toEqual(['import-not-found']);
  expect(LATEST.spellingsOf('unresolved-import')).toEqual(['import-not-found', 'missing-module-member']);
  expect([
    LATEST.rulesNamed('invalid-overload').length,
    LATEST.spellingsOf('invalid-overload').length,
  ]).toEqual([0, 5]);
});
