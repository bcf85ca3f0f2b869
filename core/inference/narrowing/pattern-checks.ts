/** What can be wrong with a pattern. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { isDisjoint } from '../../types/disjointness';
import { display } from '../../types/display';
import { knownInstance, objectType } from '../../types/known';
import { Presence, TypeKind, type ClassInfo } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { tupleType } from '../../types/tuples';
import { ancestryOf, unalias } from '../../types/views';
import { report, type Context } from '../context';
import { inferExpression } from '../expressions';
import { isRuntimeCheckable } from '../protocols';
import { matchArgumentsOf, matchesItself } from './class-patterns';
import { isProtocolClass, isTypedDictClass } from '../classes';

/** Infers and checks the expressions inside a pattern. */
export function checkPattern(cx: Context, pattern: ast.Pattern): void {
  switch (pattern.kind) {
    case NodeKind.MatchValue:
      inferExpression(cx, pattern.value);
      return;
    case NodeKind.MatchSingleton:
    case NodeKind.MatchStar:
      return;
    case NodeKind.MatchAs:
      if (pattern.pattern) checkPattern(cx, pattern.pattern);
      return;
    case NodeKind.MatchMapping:
      for (const key of pattern.keys) inferExpression(cx, key);
      break;
    case NodeKind.MatchClass:
      checkPatternClass(cx, pattern);
      for (const keyword of pattern.keywords) checkPattern(cx, keyword.pattern);
      break;
  }
  for (const part of pattern.patterns) checkPattern(cx, part);
}

function checkPatternClass(cx: Context, pattern: ast.MatchClass): void {
  const { db } = cx;
  const value = unalias(db, inferExpression(cx, pattern.cls));
  if (value.kind === TypeKind.SpecialForm && value.name === 'collections.abc.Callable') {
    checkPositionalCount(cx, pattern, 'Callable', 0);
  } else if (value.kind !== TypeKind.Class) {
    const isAny = value.kind === TypeKind.SpecialForm && value.name === 'typing.Any';
    if (!isAny && !isAssignable(db, value, knownInstance(db, 'builtins.type')))
      report(
        cx,
        'invalid-match-pattern',
        pattern.cls,
        `A class pattern needs a class, but this is \`${display(db, value)}\``,
      );
  } else if (isTypedDictClass(db, value.info)) {
    report(
      cx,
      'isinstance-against-typed-dict',
      pattern.cls,
      `The TypedDict \`${value.info.name}\` cannot be a class pattern`,
      {
        hints: ['Its values are plain dictionaries at run time, so use a mapping pattern.'],
      },
    );
  } else if (isProtocolClass(db, value.info) && !isRuntimeCheckable(db, value.info)) {
    report(
      cx,
      'isinstance-against-protocol',
      pattern.cls,
      `The protocol \`${value.info.name}\` cannot be a class pattern`,
      {
        hints: ['Decorate it with `@runtime_checkable` to allow checks at run time.'],
      },
    );
  } else if (pattern.patterns.length > 0) {
    checkMatchArguments(cx, pattern, value.info);
  }
}

function checkMatchArguments(cx: Context, pattern: ast.MatchClass, info: ClassInfo): void {
  const { db } = cx;
  const { type, presence } = matchArgumentsOf(db, info);
  if (presence === Presence.Missing) {
    // A stub may leave `__match_args__` out.
    const isOmitted = [...ancestryOf(db, info).classes].some(
      (base) => base.scope.file.isStub && !base.known?.startsWith('builtins.'),
    );
    if (!isOmitted) checkPositionalCount(cx, pattern, info.name, matchesItself(db, info) ? 1 : 0);
  } else if (isDisjoint(db, type, tupleType(db, [], objectType(db)))) {
    const message = `\`${info.name}.__match_args__\` must be a tuple, but it is \`${display(db, type)}\``;
    report(cx, 'invalid-match-pattern', pattern.cls, message);
  } else if (
    presence === Presence.Certain &&
    type.kind === TypeKind.Instance &&
    type.cls.tuple?.variable === null
  ) {
    checkPositionalCount(cx, pattern, info.name, type.cls.tuple.prefix.length);
  }
}

function checkPositionalCount(cx: Context, { patterns }: ast.MatchClass, name: string, limit: number): void {
  if (patterns.length <= limit) return;
  const allowed = limit === 1 ? '1 positional pattern' : `${limit || 'no'} positional patterns`;
  report(
    cx,
    'invalid-match-pattern',
    patterns[limit],
    `\`${name}\` takes ${allowed}, but is given ${patterns.length}`,
  );
}
