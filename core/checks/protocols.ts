/** The rules for a class that lists `Protocol` among its bases. */
import { report, type Context } from '../inference/context';
import { classTypeParameters, declaredVariance, varianceInClass } from '../inference/generics';
import { liveDefinitions, scopeDeclaration } from '../inference/places';
import { canBeProtocolMember, protocolMembers } from '../inference/protocols';
import type { Scope } from '../semantic/model';
import { NodeKind } from '../syntax/ast';
import type * as ast from '../syntax/ast';
import { Presence, TypeKind, Variance, type ClassInfo } from '../types/model';
import { ancestryOf } from '../types/views';
import { explicitBases, isForm, isProtocolClass } from '../inference/classes';
import { methodDefinitions } from '../inference/members';
import { attributesAssignedBy } from '../semantic/statements';
import { moved } from '../inference/extents';

export function checkProtocolClass(cx: Context, info: ClassInfo, header: ast.Span): void {
  const { node } = info;
  if (node.kind !== NodeKind.ClassDef || !isProtocolClass(cx.db, info)) return;
  const body = cx.file.index.scopeOf(node);
  checkBases(cx, info, node);
  checkMembersAreDeclared(cx, info, body);
  checkAttributesSetByMethods(cx, info, node);
  const listsGeneric = explicitBases(cx.db, info).some((base) => isForm(base, 'typing.Generic'));
  if (!cx.file.isStub && !listsGeneric) checkVariance(cx, info, header);
}

function checkBases(cx: Context, info: ClassInfo, node: ast.ClassDef): void {
  explicitBases(cx.db, info).forEach((base, index) => {
    if (
      base.kind !== TypeKind.Class ||
      base.info.known === 'builtins.object' ||
      isProtocolClass(cx.db, base.info)
    )
      return;
    const message = `The protocol \`${info.name}\` cannot inherit from \`${base.info.name}\`, which is not a protocol`;
    report(cx, 'invalid-protocol', node.bases[index] ?? node.name, message);
  });
}

function isDeclaredInAncestry(cx: Context, info: ClassInfo, name: string): boolean {
  return [...ancestryOf(cx.db, info).classes].some(
    ({ node, scope }) =>
      node.kind === NodeKind.ClassDef &&
      scopeDeclaration(cx.db, scope.file.index.scopeOf(node), name).presence !== Presence.Missing,
  );
}

function checkMembersAreDeclared(cx: Context, info: ClassInfo, body: Scope): void {
  for (const name of body.names()) {
    if (!canBeProtocolMember(name) || isDeclaredInAncestry(cx, info, name)) continue;
    const first = liveDefinitions(cx.db, body, name).at(0);
    if (!first) continue;
    report(
      cx,
      'ambiguous-protocol-member',
      moved(first.owner, first.target),
      `The protocol member \`${name}\` has no declared type`,
      {
        hints: [`Annotate it, as in \`${name}: int\`, to say what \`${info.name}\` asks of other classes.`],
      },
    );
  }
}

/** Only the class body can add to the interface, so a new `self.x` in a method misleads. */
function checkAttributesSetByMethods(cx: Context, info: ClassInfo, node: ast.ClassDef): void {
  const { db } = cx;
  const names = node.body.flatMap((method) =>
    method.kind === NodeKind.FunctionDef ? [...attributesAssignedBy(method)] : [],
  );
  for (const name of new Set(names)) {
    if (
      !canBeProtocolMember(name) ||
      protocolMembers(db, info).has(name) ||
      isDeclaredInAncestry(cx, info, name)
    )
      continue;
    const message = `\`${name}\` is not a member of the protocol \`${info.name}\``;
    for (const kind of ['instance', 'class'] as const)
      for (const { target } of methodDefinitions(db, info, name, kind))
        report(cx, 'ambiguous-protocol-member', target, message, {
          hints: ['Declare it in the class body.'],
        });
  }
}

const VARIANCE_NAMES = ['covariant', 'covariant', 'contravariant', 'invariant'];

/** A protocol is compared by its members, so a declared variance that differs from theirs is untrue. */
function checkVariance(cx: Context, info: ClassInfo, header: ast.Span): void {
  for (const typeVar of classTypeParameters(cx.db, info)) {
    const declared = typeVar.info.flavor === 'TypeVar' ? declaredVariance(cx.db, typeVar.info) : null;
    if (declared === null) continue;
    const inferred = varianceInClass(cx.db, info, typeVar) || Variance.Covariant;
    if (inferred === declared) continue;
    const message = `\`${typeVar.info.name}\` is declared ${VARIANCE_NAMES[declared]}, but the members of \`${info.name}\` make it ${VARIANCE_NAMES[inferred]}`;
    report(cx, 'invalid-protocol', header, message);
  }
}
