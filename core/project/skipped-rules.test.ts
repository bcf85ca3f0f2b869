import { expect, test } from 'vitest';
import { memoryMachine } from '../files/memory-file-system';
import { Project } from './project';

const MAIN = '/project/main.py';
const FILES = { 'main.py': 'import json\ndef port() -> int:\n    return json.loads("80")\n' };
const RULE_ON = [{ rules: { 'unsound-return': 'error' } }];

const requestFor = (options = []) => ({ folder: '/project', tyVersion: '1.5', options });
const found = (project) => project.report(MAIN).findings.map(({ rule }) => rule);

test('a rule that is off is computed, unless the project is told to skip it', () => {
  const machine = memoryMachine(FILES);
  expect(found(new Project(machine, requestFor()))).toEqual(['unsound-return']);
  expect(found(new Project(machine, requestFor(), { skipsRulesThatAreOff: true }))).toEqual([]);
});

test('turning a skipped rule on checks the file again', () => {
  const project = new Project(memoryMachine(FILES), requestFor(), { skipsRulesThatAreOff: true });
  expect(found(project)).toEqual([]);
  project.refresh(requestFor(RULE_ON));
  expect(project.isCurrent(MAIN)).toBe(false);
  expect(found(project)).toEqual(['unsound-return']);
});

test('a cached report serves only a run that wants no more than it holds', () => {
  const machine = memoryMachine(FILES);
  const open = (options, skipsRulesThatAreOff) =>
    new Project(machine, requestFor(options), { useCache: true, skipsRulesThatAreOff });
  const first = open([], true);
  first.report(MAIN);
  first.save();
  expect(open([], true).isCurrent(MAIN)).toBe(true);
  expect(found(open(RULE_ON, true))).toEqual(['unsound-return']);
  expect(found(open([], false))).toEqual(['unsound-return']);
});
