import type { Finding } from '../diagnostics/finding';
import { annotationOf, checkAnnotation } from '../inference/annotations';
import { positional } from '../inference/calls';
import { report, reportingOnly, silent, type Context } from '../inference/context';
import { inferExpression } from '../inference/expressions';
import { outerScope } from '../inference/generics';
import { checkAttributeAssignment, checkFinalAttribute } from '../inference/members';
import { writeSubscript } from '../inference/operations';
import { checkDefinition } from '../inference/places';
import {
  assignTarget,
  inferAnnotatedValue,
  inferAssignedValue,
  inferAugmentedValue,
} from '../inference/statements';
import { ScopeKind } from '../semantic/model';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { display } from '../types/display';
import { assignabilityHints } from '../types/explain';
import { Qualifier, type Type } from '../types/model';
import { isAssignable } from '../types/relations';

export function checkAssignment(cx: Context, node: ast.Assign): void {
  node.targets.forEach((target, index) => {
    const valueCx = index === 0 ? cx : silent(cx);
    const isBlamedWhole =
      target.kind === NodeKind.Attribute && node.value.kind === NodeKind.Dict && !cx.db.isStricterThanTy;
    const value = isBlamedWhole
      ? inferAttributeDisplay(valueCx, node, target)
      : inferAssignedValue(valueCx, node, target);
    assignTarget(cx, target, value, node.value);
  });
}

/** The finding says that a key of the display, or of one inside it, does not suit the TypedDict. */
function isAboutKeys(finding: Finding, display: ast.Expression): boolean {
  const { rule, start, end } = finding;
  if (display.kind !== NodeKind.Dict) return false;
  if (rule === 'missing-typed-dict-key' && start === display.start) return true;
  const isOn = (part: ast.Span | null): boolean => part?.start === start && part.end === end;
  return display.items.some(
    ({ key, value }) =>
      (rule === 'unknown-typed-dict-constructor-key' && isOn(key)) ||
      (rule === 'invalid-argument-type' && isOn(value)) ||
      isAboutKeys(finding, value),
  );
}

/** For `self.scope = {...}`, ty has one finding on the attribute, and none on the keys that do not fit. */
function inferAttributeDisplay(cx: Context, node: ast.Assign, target: ast.Expression): Type {
  const faults: string[] = [];
  const keep = (finding: Finding): boolean => {
    const isFault = isAboutKeys(finding, node.value);
    if (isFault) faults.push(finding.message);
    return !isFault;
  };
  const type = reportingOnly(cx, keep, (inner) => inferAssignedValue(inner, node, target));
  if (faults.length > 0)
    report(cx, 'invalid-assignment', target, faults[0], { hints: faults.slice(1).map((each) => `${each}.`) });
  return type;
}

/** `self.name` or `cls.name` in a method: the only targets besides names that may be annotated. */
function isOwnAttribute({ scope }: Context, target: ast.Attribute): boolean {
  if (target.value.kind !== NodeKind.Name) return false;
  const receiver = target.value.name;
  for (let outer: typeof scope | null = scope; outer; outer = outer.parent) {
    if (
      outer.kind === ScopeKind.Function &&
      outer.node.kind === NodeKind.FunctionDef &&
      outer.node.parameters[0]?.name.name === receiver &&
      outerScope(outer).kind === ScopeKind.Class
    )
      return true;
  }
  return false;
}

export function checkAnnotatedAssignment(cx: Context, node: ast.AnnAssign): void {
  const { db } = cx;
  const { target } = node;
  const isAlias = checkAnnotation(cx, node);
  const annotation = annotationOf(db, cx.scope, node);
  const value = node.value && !isAlias ? inferAnnotatedValue(cx, node, node.value) : null;
  if (target.kind === NodeKind.Name) {
    cx.sink?.observe?.(target, annotation.declared ? annotation.type : (value ?? annotation.type));
    const definition = cx.file.index.definitionOf(target);
    if (definition) checkDefinition(cx, definition, value, node.value);
    return;
  }
  if (target.kind !== NodeKind.Attribute || !isOwnAttribute(cx, target)) {
    report(
      cx,
      'invalid-type-form',
      node.annotation,
      'Only names, and attributes of `self` or `cls`, can be annotated',
    );
    if (value) assignTarget(cx, target, value, node.value);
    else if (target.kind === NodeKind.Attribute || target.kind === NodeKind.Subscript)
      inferExpression(cx, target.value);
    return;
  }
  cx.sink?.observe?.(target, annotation.type);
  if (node.value)
    checkFinalAttribute(
      cx,
      target,
      inferExpression(silent(cx), target.value),
      (annotation.qualifiers & Qualifier.Final) !== 0,
    );
  if (value && node.value && annotation.declared && !isAssignable(db, value, annotation.type)) {
    const message = `\`${display(db, value)}\` is not assignable to \`${display(db, annotation.type)}\``;
    report(cx, 'invalid-assignment', node.value, message, {
      hints: assignabilityHints(db, value, annotation.type),
    });
  }
}

export function checkAugmentedAssignment(cx: Context, node: ast.AugAssign): void {
  const { target } = node;
  const findingsBefore = cx.sink?.findings.length;
  const result = inferAugmentedValue(cx, node);
  // When the read or the operation fails, nothing is written.
  const isWritten =
    cx.sink?.findings.slice(findingsBefore).every(({ rule }) => rule === 'keeps-comments') ?? true;
  if (target.kind === NodeKind.Name) {
    const definition = cx.file.index.definitionOf(target);
    if (definition) checkDefinition(cx, definition, result, null);
  } else if (target.kind === NodeKind.Attribute) {
    const owner = inferExpression(silent(cx), target.value);
    if (isWritten) checkAttributeAssignment(cx, target, owner, result);
    else checkFinalAttribute(cx, target, owner, false);
  } else if (target.kind === NodeKind.Subscript && isWritten) {
    const [container, key] = [target.value, target.index].map((part) => inferExpression(silent(cx), part));
    writeSubscript(cx, target, container, positional(key, target.index), positional(result));
  }
}
