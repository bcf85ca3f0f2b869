/** Checks that a class's type parameters and the type arguments of its bases agree. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { classType } from '../../types/create';
import { display } from '../../types/display';
import { Contains, TypeKind, Variance } from '../../types/model';
import type { ClassInfo, ClassType, Type, TypeVarType } from '../../types/model';
import { isEquivalent } from '../../types/relations';
import { report, silent, type Context } from '../context';
import { typeVarsWrittenIn } from './binding';
import {
  baseContext,
  classBaseOf,
  classTypeParameters,
  inferBaseExpression,
  listsTypeParameters,
} from './generic-classes';
import { checkDefaultOrder, checkShadowing, reportShadowed } from './type-parameter-checks';
import { declaredVariance, varianceIn } from './variance';
import { isSpecialForm, peekReference } from '../annotations';
import { UNKNOWN } from '../../types/constants';
import { classHeader, moved } from '../extents';

export function checkGenericClass(cx: Context, info: ClassInfo): void {
  const { node } = info;
  if (node.kind !== NodeKind.ClassDef || node.bases.length === 0) return;
  const quiet = baseContext(silent(cx), info);
  const parameters = classTypeParameters(cx.db, info);
  const subscripts = node.bases.filter((base) => base.kind === NodeKind.Subscript);
  const written = new Set(subscripts.flatMap((base) => typeVarsWrittenIn(quiet, base)));
  const listings = subscripts.filter((base) => listsTypeParameters(quiet, base));
  const listing = listings.at(0);
  const header = moved(classHeader(node), node.name);
  const invalid = (at: ast.Span, message: string): void => report(cx, 'invalid-generic-class', at, message);

  for (const each of written) if (each.binder !== info) reportShadowed(cx, header, each);
  const unlisted = [...written].find((each) => each.binder === info && !parameters.includes(each));
  if (node.typeParameters.length > 0) {
    if (listing)
      invalid(listing, 'A class with a type parameter list cannot list its parameters again in a base');
    else if (unlisted) invalid(node, `\`${unlisted.info.name}\` is not in the class's type parameter list`);
  } else {
    const protocol = listings.find((base) =>
      isSpecialForm(peekReference(quiet, base) ?? UNKNOWN, 'typing.Protocol'),
    );
    if (protocol && listings.length > 1)
      invalid(protocol, 'Only one of `Protocol[...]` and `Generic[...]` can list the type parameters');
    if (unlisted && listings.length === 1)
      invalid(
        moved(node, node.name),
        `\`${unlisted.info.name}\` is used in a base but not listed as a type parameter`,
      );
    checkDefaultOrder(cx, parameters, () => listing ?? node.name, 'invalid-generic-class');
    if (listing)
      for (const each of typeVarsWrittenIn(quiet, listing))
        checkShadowing(cx, info.scope, each.info.name, header);
  }

  const bases = node.bases.map((base) => classBaseOf(cx.db, inferBaseExpression(quiet, info, base)));
  const classes = bases.filter((base) => base?.kind === TypeKind.Class);
  if (classes.length > 1) checkConsistentAncestors(cx, header, classes);
  for (const [index, base] of bases.entries())
    if (base?.kind === TypeKind.Class) checkBaseVariance(cx, node.bases[index], base, parameters);
}

/** Reports bases that specialize a common ancestor differently. */
export function checkConsistentAncestors(cx: Context, at: ast.Span, bases: readonly ClassType[]): void {
  const { db } = cx;
  const seen = new Map<ClassInfo, readonly Type[]>();
  for (const ancestor of bases.flatMap((base) => db.facts.mro(base))) {
    if (ancestor.kind !== TypeKind.Class || !ancestor.args) continue;
    const { args, info } = ancestor;
    const earlier = seen.get(info) ?? args;
    const isGradual = (type: Type): boolean => (type.contains & Contains.Dynamic) !== 0;
    if (
      args.some(
        (each, index) =>
          !isGradual(each) && !isGradual(earlier[index]) && !isEquivalent(db, each, earlier[index]),
      )
    ) {
      const first = classType(db, info, earlier);
      const message = (): string =>
        `The bases disagree: this class is both \`${display(db, first)}\` and \`${display(db, ancestor)}\``;
      return report(cx, 'invalid-generic-class', at, message);
    }
    seen.set(
      info,
      earlier.map((each, index) => (isGradual(each) ? args[index] : each)),
    );
  }
}

/** A variable that is declared covariant or contravariant must not be used otherwise by a base. */
function checkBaseVariance(
  cx: Context,
  at: ast.Span,
  base: ClassType,
  parameters: readonly TypeVarType[],
): void {
  for (const each of parameters) {
    const declared = declaredVariance(cx.db, each.info);
    if (declared === null || (varianceIn(cx.db, base, each) | declared) === declared) continue;
    const name = declared === Variance.Covariant ? 'covariant' : 'contravariant';
    report(
      cx,
      'invalid-generic-class',
      at,
      `\`${each.info.name}\` is ${name}, but this base does not use it that way`,
    );
  }
}
