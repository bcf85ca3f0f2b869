import { describe, expect, test } from 'vitest';
import { memoryMachine } from '../../../core/files/memory-file-system';
import { memoryCheck } from './memory-check';

const print = (format, files, options = {}) => memoryCheck(memoryMachine(files), { format, ...options }).out;
const ONE = { 'a.py': 'print(nope)\n' };
const MESSAGE = '`nope` is not defined here';
const AWKWARD = { 'a, <b> & 100%.py': 'print(nope)\nprint(nope)\n' };

describe('for people', () => {
  test('full marks the range, under tabs and wide characters too', () => {
    expect(print('full', { 'a.py': 'if True:\n\tprint("日本", nope)\n' })).toBe(
      `error[unresolved-reference]: ${MESSAGE}
 --> a.py:2:14
  |
2 |     print("日本", nope)
  |                   ^^^^

Found 1 diagnostic
`,
    );
  });

  test('full shows a related place in another file', () => {
    const out = print('full', { 'a.py': 'from b import f\nf("1")', 'b.py': 'def f(n: int): ...' });
    expect(out).toContain(' --> b.py:1:7\n  |\n1 | def f(n: int): ...\n  |       ------\n');
  });

  test('a long line is cut around the range, and a long range in its middle', () => {
    const wide = print('full', { 'a.py': `[${'1, '.repeat(500)}nope, ${'2, '.repeat(500)}]` });
    expect(wide).toMatch(/\n1 \| …[1, ]{100}nope[2, ]{96}…\n {2}\| {102}\^{4}\n/);
    const tall = print('full', { 'a.py': `n: int = [\n${'  1,\n'.repeat(50)}]` });
    expect(tall.split('info:')[0].match(/^ *\d+ \||^\.\.\./gm)).toEqual([
      ' 1 |',
      ' 2 |',
      ' 3 |',
      '...',
      '50 |',
      '51 |',
      '52 |',
    ]);
  });

  test('colour is there only on request, and a project cannot add its own', () => {
    expect(print('concise', ONE, { hasColor: true })).toContain(
      '\x1b[1;31merror[unresolved-reference]\x1b[0m',
    );
    const out = print('full', { 'a\x1b[2J.py': 'nope  # \x1b[2J' });
    expect(out).toContain('a\\x1b[2J.py');
    expect(out).not.toContain('\x1b');
  });

  test('the settings choose the format when no flag does', () => {
    expect(print(null, { ...ONE, 'ty.toml': 'terminal.output-format = "concise"' })).toBe(
      `a.py:1:7: error[unresolved-reference] ${MESSAGE}\nFound 1 diagnostic\n`,
    );
    expect(print(null, ONE)).toBe(print('full', ONE));
  });
});

describe('for programs', () => {
  test('github escapes its separators', () => {
    expect(print('github', AWKWARD).split('\n')[0]).toBe(
      '::error title=Tyscope (unresolved-reference),file=/project/a%2C <b> & 100%25.py,line=1,endLine=1,col=7,endColumn=11' +
        `::a, <b> & 100%25.py:1:7: unresolved-reference: ${MESSAGE}`,
    );
  });

  test('gitlab fingerprints differ between repeats, and survive a move', () => {
    const fingerprints = (source) =>
      JSON.parse(print('gitlab', { 'a.py': source })).map((entry) => entry.fingerprint);
    expect(new Set(fingerprints('nope\nnope')).size).toBe(2);
    expect(fingerprints('\n\nnope')).toEqual(fingerprints('nope'));
    expect(JSON.parse(print('gitlab', ONE))).toMatchObject([
      {
        check_name: 'unresolved-reference',
        severity: 'major',
        location: { path: 'a.py', positions: { begin: { line: 1, column: 7 } } },
      },
    ]);
  });

  test('junit has one failure for each diagnostic, and escapes markup', () => {
    const out = print('junit', AWKWARD);
    expect(out).toContain(
      '<testsuite name="a, &#60;b&#62; &#38; 100%.py" tests="2" failures="2" errors="0">',
    );
    expect(out.match(/<failure /g)).toHaveLength(2);
  });

  test('json has a version and every position', () => {
    const position = { path: 'a.py', cell: null, line: 1, column: 7, endLine: 1, endColumn: 11 };
    expect(JSON.parse(print('json', ONE))).toEqual({
      version: 1,
      diagnostics: [
        {
          rule: 'unresolved-reference',
          tyRule: 'unresolved-reference',
          severity: 'error',
          message: MESSAGE,
          ...position,
          hints: [],
          related: [],
        },
      ],
    });
  });

  test('sarif describes the rules that it reports, and gives paths as URIs', () => {
    const [{ tool, results }] = JSON.parse(print('sarif', AWKWARD)).runs;
    expect(tool.driver.rules[results[0].ruleIndex]).toMatchObject({ id: 'unresolved-reference' });
    expect(results[1].locations[0].physicalLocation).toEqual({
      artifactLocation: { uri: 'a%2C%20%3Cb%3E%20%26%20100%25.py' },
      region: { startLine: 2, startColumn: 7, endLine: 2, endColumn: 11 },
    });
  });

  test('with nothing found, each is still a whole document', () => {
    expect(print('github', {})).toBe('');
    expect(JSON.parse(print('gitlab', {}))).toEqual([]);
    expect(JSON.parse(print('json', {})).diagnostics).toEqual([]);
    expect(JSON.parse(print('sarif', {})).runs[0].results).toEqual([]);
    expect(print('junit', {})).toMatch(/<testsuites [^>]*failures="0"[^]*<\/testsuites>\n$/);
  });
});
