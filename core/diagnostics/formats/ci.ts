/** The formats that CI systems read: GitHub annotations, GitLab Code Quality and JUnit. */
import { createHash } from 'node:crypto';
import { type Diagnostic, groupByPath, type Severity, START_OF_FILE } from '../diagnostic';
import { locationOf, printable } from './text';

/** Gives a path as it should be printed. */
export type ShowPath = (path: string) => string;

const GITHUB_LEVELS: Readonly<Record<Severity, string>> = {
  error: 'error',
  warning: 'warning',
  info: 'notice',
};
const GITLAB_LEVELS: Readonly<Record<Severity, string>> = { error: 'major', warning: 'minor', info: 'info' };

/** An annotation needs the file's absolute path, since the check may run in any folder of the repository. */
export function formatGithub(diagnostics: readonly Diagnostic[], show: ShowPath): string {
  const lines = diagnostics.map(({ path, range, severity, rule, message, hints = [] }) => {
    // A notebook's lines count within a cell, which means nothing in its JSON.
    const position = range?.cell === null && {
      line: range.line,
      endLine: range.endLine,
      ...(range.line === range.endLine && { col: range.column, endColumn: range.endColumn }),
    };
    const properties = Object.entries({
      title: `Tyscope (${rule})`,
      ...(path !== null && { file: path }),
      ...position,
    })
      .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`)
      .join(',');
    const place = path === null ? '' : `${locationOf(show(path), range)}: `;
    const text = [`${place}${rule}: ${message}`, ...hints].map(printable).join('\n');
    return `::${GITHUB_LEVELS[severity]} ${properties}::${text.replace(/[%\n]/g, encodeURIComponent)}\n`;
  });
  return lines.join('');
}

export function formatGitlab(diagnostics: readonly Diagnostic[], show: ShowPath): string {
  const repeats = new Map<string, number>();
  const report = diagnostics.map(({ path, range, severity, rule, message }) => {
    const file = path === null ? '' : show(path);
    // GitLab follows a finding from commit to commit by its fingerprint, so the line is no part of it.
    const identity = JSON.stringify([file, rule, message]);
    const repeat = repeats.get(identity) ?? 0;
    repeats.set(identity, repeat + 1);
    const { line, column, endLine, endColumn } = range?.cell === null ? range : START_OF_FILE;
    return {
      check_name: rule,
      description: `${rule}: ${message}`,
      severity: GITLAB_LEVELS[severity],
      fingerprint: createHash('sha256').update(`${identity}${repeat}`).digest('hex').slice(0, 16),
      location: {
        path: file,
        positions: { begin: { line, column }, end: { line: endLine, column: endColumn } },
      },
    };
  });
  return `${JSON.stringify(report, null, 2)}\n`;
}

function escapeXml(text: string): string {
  return printable(text)
    .replace(/[\ufffe\uffff\p{Cs}]/gu, '\ufffd')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function tag(name: string, attributes: Readonly<Record<string, string | number>>): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeXml(String(value))}"`);
  return `<${name}${pairs.join('')}>`;
}

export function formatJunit(diagnostics: readonly Diagnostic[], show: ShowPath): string {
  const counts = ({ length }: readonly Diagnostic[]): Record<string, number> => {
    return { tests: length, failures: length, errors: 0 };
  };
  const suites = [...groupByPath(diagnostics)].flatMap(([path, own]) => {
    const file = path === null ? '' : show(path);
    const cases = own.flatMap(({ rule, range, severity, message }) => {
      const position = range && { line: range.line, column: range.column };
      const text = escapeXml(`${locationOf(file, range)}: ${message}`);
      return [
        `    ${tag('testcase', { name: `tyscope.${rule}`, classname: file.replace(/\.\w+$/, ''), ...position })}`,
        `      ${tag('failure', { type: severity, message })}${text}</failure>`,
        '    </testcase>',
      ];
    });
    return [`  ${tag('testsuite', { name: file, ...counts(own) })}`, ...cases, '  </testsuite>'];
  });
  // Some readers refuse a report with no test in it.
  const passed =
    '  <testsuite name="tyscope" tests="1" failures="0"><testcase name="No diagnostics"/></testsuite>';
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    tag('testsuites', { name: 'tyscope', ...counts(diagnostics), tests: diagnostics.length || 1 }),
    ...(suites.length > 0 ? suites : [passed]),
    '</testsuites>\n',
  ].join('\n');
}
