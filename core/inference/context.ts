import type { Extent, Finding, FindingName, RelatedPlace } from '../diagnostics/finding';
import type { RuleName } from '../diagnostics/registry';
import type { Scope, SourceFile } from '../semantic/model';
import type * as ast from '../syntax/ast';
import type { Type } from '../types/model';
import { isReachable } from './places';
import type { Program } from './program';

/** Collects what the one checking pass over a file has to say. */
export interface Sink {
  readonly findings: Finding[];
  /** Told the type of each expression and defined name; set only for hovering. */
  readonly observe: ((node: ast.Span, type: Type) => void) | null;
  /** The findings are only counted, so neither their reachability nor their text matters. */
  readonly isTrial: boolean;
}

/**
 * Where a piece of code is evaluated, and whether anyone listens.
 *
 * Queries infer in a silent context, as often as they like. Only the checking pass has a sink,
 * and it visits each node once, after any cycle has settled. So whoever holds a context with a
 * sink passes it to each child node exactly once, and uses `silent(cx)` to try things out.
 */
export interface Context {
  readonly db: Program;
  readonly scope: Scope;
  readonly file: SourceFile;
  readonly sink: Sink | null;
  /** Names see the end of their scope, as in a string annotation. */
  readonly deferred: boolean;
}

export function silentContext(db: Program, scope: Scope): Context {
  return { db, scope, file: scope.file, sink: null, deferred: false };
}

export function checkingContext(db: Program, scope: Scope, sink: Sink): Context {
  return { db, scope, file: scope.file, sink, deferred: false };
}

export function silent(cx: Context): Context {
  return cx.sink ? { db: cx.db, scope: cx.scope, file: cx.file, sink: null, deferred: cx.deferred } : cx;
}

export function inScope(cx: Context, scope: Scope): Context {
  return { db: cx.db, scope, file: cx.file, sink: cx.sink, deferred: cx.deferred };
}

export function deferred(cx: Context): Context {
  return cx.deferred ? cx : { db: cx.db, scope: cx.scope, file: cx.file, sink: cx.sink, deferred: true };
}

/** Runs `attempt` with a sink of its own, to learn whether it would report anything. */
export function trial<Result>(
  cx: Context,
  attempt: (cx: Context) => Result,
): { result: Result; failed: boolean } {
  const sink: Sink = { findings: [], observe: null, isTrial: true };
  const result = attempt({ db: cx.db, scope: cx.scope, file: cx.file, sink, deferred: cx.deferred });
  return { result, failed: sink.findings.length > 0 };
}

/** Runs `work`, and passes on those of its findings that `keep` accepts. */
export function reportingOnly<Result>(
  cx: Context,
  keep: (finding: Finding) => boolean,
  work: (cx: Context) => Result,
): Result {
  if (!cx.sink) return work(cx);
  const sink: Sink = { findings: [], observe: cx.sink.observe, isTrial: cx.sink.isTrial };
  const result = work({ db: cx.db, scope: cx.scope, file: cx.file, sink, deferred: cx.deferred });
  for (const finding of sink.findings) if (keep(finding)) cx.sink.findings.push(finding);
  return result;
}

/**
 * Whether to look for a rule's findings here. Ask before work that serves that rule alone. Never
 * true in a trial, so that turning a rule on cannot change an inferred type.
 */
export function wants({ db, file, sink }: Context, rule: RuleName): boolean {
  return sink !== null && !sink.isTrial && db.host.wantsRule(file.path, rule);
}

export type FindingDetails = Omit<Finding, 'rule' | 'start' | 'end' | 'message'>;

/** Records a finding, unless the context is silent or the code cannot run. Pass a costly message as a function. */
export function report(
  cx: Context,
  rule: FindingName,
  at: Extent,
  message: string | (() => string),
  details?: FindingDetails,
): void {
  if (!cx.sink) return;
  const { isTrial } = cx.sink;
  if (
    !isTrial &&
    rule !== 'revealed-type' &&
    rule !== 'invalid-syntax' &&
    !isReachable(cx.db, cx.scope, at)
  ) {
    // ty shows nothing in code that cannot run either, but counts a comment on it as used.
    return keepComments(cx, at);
  }
  const text = typeof message === 'string' ? message : isTrial ? '' : message();
  const { start, end, startsBackAt, closesList, formerly } = at;
  cx.sink.findings.push({ rule, start, end, startsBackAt, closesList, formerly, message: text, ...details });
}

/** Marks code that we accept and ty does not, so that the ignore comment which ty needs there is not called unused. */
export function keepComments({ sink }: Context, { start, end }: ast.Span): void {
  if (sink && !sink.isTrial) sink.findings.push({ rule: 'keeps-comments', start, end, message: '' });
}

/** Reports why applying a decorator fails. Each finding about the decorator as a whole takes in its `@`. */
export function reportDecoratorCall(cx: Context, node: ast.Expression, reportCall: () => void): void {
  const findings = cx.sink?.findings ?? [];
  const first = findings.length;
  reportCall();
  for (let index = first; index < findings.length; index++)
    if (findings[index].start === node.start) findings[index] = { ...findings[index], startsBackAt: '@' };
}

export function relatedPlace(file: SourceFile, at: ast.Span, message: string): RelatedPlace {
  return { path: file.path, start: at.start, end: at.end, message };
}
