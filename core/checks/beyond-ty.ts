/**
 * Where knowledge of libraries makes our findings differ from ty's, which decides about ignore comments.
 *
 *     Book.objects.all()   # ty: ignore[missing-attribute]   <- not unused: the project's ty needs it
 *     book.editor.name                                       <- ty sees no fault, so `# tyscope: ignore`
 *
 * The statements in question are checked a second time, in a program without that knowledge.
 */
import type { Finding } from '../diagnostics/finding';
import { isRuleName, RULES } from '../diagnostics/registry';
import { type Context, checkingContext, type Sink } from '../inference/context';
import type { Program } from '../inference/program';
import { type Scope, ScopeKind, type SourceFile } from '../semantic/model';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { outerStart } from '../syntax/walk';
import { defineStore } from '../types/tables';
import { checkScope } from './statements';

/** What is to be compared with ty. */
export interface Comparison {
  /** Where the lines of ignore comments start. */
  readonly comments: readonly number[];
  readonly marksFindings: boolean;
}

/** Rules that are off by default fire almost everywhere, so that comparing them would double every check. */
function isCompared({ rule }: Finding): boolean {
  return isRuleName(rule) && RULES[rule].level !== 'ignore';
}

function isInMethod({ body }: ast.ClassDef, offset: number): boolean {
  return body.some(
    (inner) =>
      inner.kind === NodeKind.FunctionDef &&
      (inner.body.at(0)?.start ?? Infinity) <= offset &&
      offset <= inner.end,
  );
}

/** Checks the statements that hold one of the offsets or are next to one, and of a class only such methods. */
function checkAround(
  db: Program,
  scope: Scope,
  block: ast.Block,
  offsets: readonly number[],
  sink: Sink,
): void {
  const whole = block.filter((statement, index) => {
    const [from, to] = [
      block[index - 1]?.end ?? -1,
      block[index + 1] ? outerStart(block[index + 1]) : Infinity,
    ];
    const near = offsets.filter((offset) => from <= offset && offset < to);
    if (near.length === 0) return false;
    if (statement.kind !== NodeKind.ClassDef || !near.every((offset) => isInMethod(statement, offset)))
      return true;
    checkAround(db, scope.file.index.scopeOf(statement), statement.body, near, sink);
    return false;
  });
  if (whole.length > 0) checkScope(checkingContext(db, scope, sink), whole);
}

/** Of the file that was checked last, the bodies of functions that used nothing that ty lacks. */
const plainBodies = defineStore((): { file: SourceFile | null; spans: Map<ast.FunctionDef, ast.Span> } => ({
  file: null,
  spans: new Map(),
}));

function plainBodiesOf(db: Program, file: SourceFile): Map<ast.FunctionDef, ast.Span> {
  const bodies = plainBodies(db);
  if (bodies.file !== file) bodies.spans.clear();
  bodies.file = file;
  return bodies.spans;
}

function isInFunction(scope: Scope | null): boolean {
  return scope !== null && (scope.kind === ScopeKind.Function || isInFunction(scope.parent));
}

/** Runs the check of a function, and notes whether its body needs comparing. */
export function watchingForBeyondTy(
  { db, scope, file }: Context,
  node: ast.FunctionDef,
  check: () => void,
): void {
  // An inner function takes types from the outer one's check, without their reads.
  if (isInFunction(scope)) return check();
  const { reads } = db.engine;
  const outerReads = reads.open();
  check();
  const isBeyondTy = reads.close(outerReads)?.isBeyondTy;
  const first = node.unwatchedBody.at(0);
  if (isBeyondTy || first === undefined) plainBodiesOf(db, file).delete(node);
  else plainBodiesOf(db, file).set(node, { start: first.start, end: node.end });
}

export function comparedWithTy(
  db: Program,
  plain: () => Program,
  file: SourceFile,
  findings: readonly Finding[],
  { comments, marksFindings }: Comparison,
): readonly Finding[] {
  const bodies = [...plainBodiesOf(db, file).values()];
  const mayDiffer = (offset: number): boolean =>
    !bodies.some(({ start, end }) => start <= offset && offset < end);
  const isInDoubt = (finding: Finding): boolean =>
    (marksFindings || finding.rule === 'redundant-cast') && isCompared(finding) && mayDiffer(finding.start);
  const offsets = [...comments.filter(mayDiffer), ...findings.filter(isInDoubt).map(({ start }) => start)];
  if (offsets.length === 0) return findings;
  const { body } = file.parsed.root;
  // A comment above the first statement is about the whole file.
  const coversFile = body.length > 0 && comments.some((offset) => offset < outerStart(body[0]));
  const sink: Sink = { findings: [], observe: null, isTrial: false };
  checkAround(
    plain(),
    file.index.moduleScope,
    body,
    coversFile ? body.map(({ start }) => start) : offsets,
    sink,
  );
  const keyOf = ({ rule, start }: Finding): string => `${rule} ${start}`;
  const [ours, tys] = [findings, sink.findings].map((all) => new Set(all.map(keyOf)));
  const resolved =
    comments.length > 0 ? sink.findings.filter((each) => isCompared(each) && !ours.has(keyOf(each))) : [];
  return [
    ...findings.flatMap((each): Finding | [] => {
      if (!isInDoubt(each) || tys.has(keyOf(each))) return each;
      // The cast is there for ty, just as an ignore comment may be.
      return each.rule === 'redundant-cast' ? [] : { ...each, isBeyondTy: true };
    }),
    ...resolved.map(({ start, end }): Finding => ({ rule: 'keeps-comments', start, end, message: '' })),
  ];
}
