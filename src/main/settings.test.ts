import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { SettingsStore } from './settings';

function open(text?: string) {
  const folder = mkdtempSync(join(tmpdir(), 'tyscope-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'settings.json');
  if (text !== undefined) writeFileSync(path, text);
  const warnings: string[] = [];
  const contents = () =>
    readdirSync(folder)
      .sort()
      .map((name) => readFileSync(join(folder, name), 'utf8'));
  return { store: new SettingsStore(path, (warning) => warnings.push(warning)), warnings, contents };
}

test('recent projects are kept newest first, without repeats', () => {
  const { store, warnings, contents } = open();
  for (const folder of ['/a', '/b', '/a']) store.addRecent(folder);
  expect(contents().map((text) => JSON.parse(text))).toMatchObject([
    { version: 1, recentProjects: ['/a', '/b'] },
  ]);
  expect(warnings).toEqual([]);
});

test('a file of version 1, as the first release wrote it, is read whole', () => {
  const sample = `{
    "version": 1, "theme": "dark", "editor": { "kind": "custom", "command": "ed {file}" },
    "recentProjects": ["/a"], "remembered": { "draft.diff": "true" },
    "window": { "x": 0, "y": 20, "width": 1200, "height": 800, "maximized": false }
  }`;
  const { store, warnings } = open(sample);
  expect(store.current).toMatchObject(JSON.parse(sample));
  expect(warnings).toEqual([]);
});

test('keys that it does not know survive a write', () => {
  const { store, contents } = open('{"version": 1, "later": [1]}');
  store.update({ theme: 'dark' });
  expect(JSON.parse(contents()[0])).toMatchObject({ theme: 'dark', later: [1] });
});

test.each(['', '{"version": 1', '[]', '{"version": 1, "theme": 7}'])(
  'the damaged file %j is set aside',
  (text) => {
    const { store, warnings, contents } = open(text);
    store.update({ theme: 'dark' });
    expect(contents()).toEqual([expect.stringContaining('"dark"'), text]);
    expect(warnings).toEqual([expect.stringContaining('damaged')]);
  },
);

test('a newer version’s file is left as it is', () => {
  const { store, warnings, contents } = open('{"version": 2}');
  store.update({ theme: 'dark' });
  expect(store.current.theme).toBe('dark');
  expect(contents()).toEqual(['{"version": 2}']);
  expect(warnings).toEqual([expect.stringContaining('newer')]);
});
