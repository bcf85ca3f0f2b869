/** The checks that can only be made once a scope is whole. */
import type { Finding } from '../diagnostics/finding';
import { annotationOf } from '../inference/annotations';
import { classInfoOf, dataclassOptionsOf, isNamedTupleClass } from '../inference/classes';
import { report, type Context } from '../inference/context';
import type { Program } from '../inference/program';
import { DefinitionKind, ScopeKind } from '../semantic/model';
import type { AnnotatedDefinition, Definition, Scope, SourceFile } from '../semantic/model';
import { isBinding } from '../semantic/place';
import { scopeProblems } from '../semantic/scope-errors';
import { attributesAssignedBy } from '../semantic/statements';
import { NodeKind } from '../syntax/ast';
import { Qualifier } from '../types/model';
import { checkFunctionDecorators, checkOverloads } from './overloads';
import { moved } from '../inference/extents';

export function checkScopeDeclarations(cx: Context): void {
  for (const name of cx.scope.names()) {
    const definitions = cx.scope.definitionsOf(name);
    if (
      definitions.some((each) => each.kind === DefinitionKind.Function && each.owner.decorators.length > 0)
    ) {
      const functions = definitions.filter((definition) => definition.kind === DefinitionKind.Function);
      checkOverloads(cx, functions);
      checkFunctionDecorators(cx, functions);
    }
    if (!definitions.some(isBinding))
      for (const definition of definitions) checkFinalHasValue(cx, definition);
  }
}

function checkFinalHasValue(cx: Context, definition: Definition): void {
  if (definition.kind !== DefinitionKind.AnnotatedAssignment) return;
  const { qualifiers } = annotationOf(cx.db, cx.scope, definition.owner);
  if (!(qualifiers & Qualifier.Final) || getsValueElsewhere(cx.db, definition)) return;
  report(
    cx,
    'final-without-value',
    moved(definition.owner, definition.target),
    `\`${definition.place}\` is \`Final\`, but is never given a value`,
  );
}

/** An attribute may get its value in `__init__`, be a field, or be left to a protocol's implementations. */
function getsValueElsewhere(db: Program, { scope, place }: AnnotatedDefinition): boolean {
  if (scope.node.kind !== NodeKind.ClassDef || !scope.parent) return false;
  const isAssigned = ['__init__', '__post_init__']
    .flatMap((name) => scope.definitionsOf(name))
    .some(({ owner }) => owner.kind === NodeKind.FunctionDef && attributesAssignedBy(owner).has(place));
  const info = classInfoOf(db, scopeAround(scope.parent), scope.node);
  return (
    isAssigned ||
    db.facts.isProtocolClass(info) ||
    db.facts.isTypedDictClass(info) ||
    isNamedTupleClass(db, info) ||
    dataclassOptionsOf(db, info) !== null
  );
}

function scopeAround(scope: Scope): Scope {
  return scope.kind === ScopeKind.TypeParameters ? (scope.parent ?? scope) : scope;
}

/** Syntax errors that need scopes to be seen. */
export function semanticSyntaxFindings(db: Program, file: SourceFile): Finding[] {
  return scopeProblems(file)
    .filter(({ since }) => since === null || since > db.pythonVersion)
    .map(({ start, end, message }) => ({ rule: 'invalid-syntax', start, end, message }));
}
