/**
 * The filter box's language: words, "quoted phrases", and fields such as `rule:`, each negated by a
 * leading `-` or `!`. A diagnostic must hold every word, and match one of the values of each field.
 */
import picomatch from 'picomatch/posix';
import { familyOf, isKnownRule } from '../../../core/diagnostics/edition';
import { isRuleName } from '../../../core/diagnostics/registry';

const FIELDS = ['rule', 'path', 'severity', 'cause', 'is'] as const;

export type Field = 'text' | (typeof FIELDS)[number];

/** The value of `is:` for a diagnostic whose line has a comment for another checker. */
export const SILENCED = 'silenced';

export interface Term {
  readonly field: Field;
  readonly value: string;
  readonly negated: boolean;
}

const TERM = /([-!](?=[^\s>]))?(?:(rule|path|severity|cause|is):)?(?:"((?:\\.|[^"\\])*)"?|(\S*))/gi;

export function parseQuery(query: string): Term[] {
  return [...query.matchAll(TERM)]
    .map(([, negation, prefix = '', quoted, bare]): Term => {
      const field = FIELDS.find((each) => each === prefix.toLowerCase()) ?? 'text';
      return { field, value: quoted?.replace(/\\(["\\])/g, '$1') ?? bare, negated: negation !== undefined };
    })
    .filter(({ value }) => value !== '');
}

export function formatQuery(terms: readonly Term[]): string {
  return terms
    .map(({ field, value, negated }) => {
      const text = /[\s"]|^[-!>]|^(rule|path|severity|cause|is):/i.test(value)
        ? `"${value.replace(/["\\]/g, '\\$&')}"`
        : value;
      return `${negated ? '-' : ''}${field === 'text' ? '' : `${field}:`}${text}`;
    })
    .join(' ');
}

/** The values that the query asks for in a field. */
export function wanted(terms: readonly Term[], field: Field): string[] {
  return terms.filter((term) => term.field === field && !term.negated).map(({ value }) => value);
}

/** The query with this as its one wanted value of the field; null leaves none. */
export function withOnly(query: string, field: Field, value: string | null): string {
  const others = parseQuery(query).filter((term) => term.field !== field || term.negated);
  return formatQuery(value === null ? others : [...others, { field, value, negated: false }]);
}

/** The `path:` value for exactly this file or folder, whatever characters its name has. */
export function exactPath(path: string): string {
  return `./${path}`;
}

export type Matcher = (text: string) => boolean;

export function containing(value: string): Matcher {
  const pattern = new RegExp(value.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
  return (text) => pattern.test(text);
}

function globOrPart(value: string): Matcher {
  const isPart = containing(value);
  if (!/[*?[]/.test(value)) return isPart;
  // As in an ignore file, a glob without a slash applies at any depth, and a folder has its contents.
  const glob = (value.includes('/') ? value : `**/${value}`).replace(/\/+$/, '');
  const matches = picomatch([glob, `${glob}/**`], {
    dot: true,
    nocase: true,
    noextglob: true,
    nonegate: true,
  });
  return (text) => matches(text) || isPart(text);
}

function pathMatcher(value: string): Matcher {
  const otherwise = /[*?]/.test(value) || !value.startsWith('./') ? globOrPart(value) : () => false;
  const exact = value.replace(/^\.\/|\/$/g, '');
  return (path) => exact === '' || path === exact || path.startsWith(`${exact}/`) || otherwise(path);
}

function ruleMatcher(value: string): Matcher {
  // An old name finds its successors, and a later one the rule that the project has for it.
  const isRelated = (rule: string): boolean =>
    isRuleName(value) ? rule === familyOf(value) && !isRuleName(rule) : familyOf(rule) === value;
  return isKnownRule(value) ? (rule) => rule === value || isRelated(rule) : globOrPart(value);
}

/** The words that each severity answers to, in the singular or the plural. */
const SEVERITY_WORDS: Readonly<Partial<Record<string, string>>> = {
  error: 'error',
  warn: 'warning',
  warning: 'warning',
  info: 'info',
  note: 'info',
};

const severityNamed = (word: string): string | undefined =>
  SEVERITY_WORDS[word.toLowerCase().replace(/s$/, '')];

const MATCHERS: Readonly<Record<Exclude<Field, 'text'>, (value: string) => Matcher>> = {
  rule: ruleMatcher,
  path: pathMatcher,
  severity: (value) => (severity) => severity === severityNamed(value),
  cause: (value) => (name) => name === value,
  is: (value) => (state) => state === value.toLowerCase(),
};

/** Why a term can never match, as a sentence. */
export function faultOf(terms: readonly Term[]): string | null {
  for (const { field, value } of terms) {
    if (field === 'severity' && !severityNamed(value))
      return `\`severity:${value}\` is not \`error\`, \`warning\` or \`note\`.`;
    if (field === 'is' && value.toLowerCase() !== SILENCED) return `\`is:\` takes only \`${SILENCED}\`.`;
  }
  return null;
}

/** Whether a value passes the query's terms for that field. Answers are kept. */
export function fieldMatcher(terms: readonly Term[], field: Exclude<Field, 'text'>): Matcher {
  const matchers = (negated: boolean): Matcher[] =>
    terms
      .filter((term) => term.field === field && term.negated === negated)
      .map(({ value }) => MATCHERS[field](value));
  const [included, excluded] = [matchers(false), matchers(true)];
  const answers = new Map<string, boolean>();
  return (text) => {
    const answer =
      answers.get(text) ??
      ((included.length === 0 || included.some((matches) => matches(text))) &&
        !excluded.some((matches) => matches(text)));
    answers.set(text, answer);
    return answer;
  };
}
