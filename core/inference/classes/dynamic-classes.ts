/** `type(name, bases, namespace)` and `types.new_class(name, bases)`. */
import type { Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, MISSING, present, UNKNOWN } from '../../types/constants';
import { classType, subclassOf } from '../../types/create';
import { display } from '../../types/display';
import { knownInstance, objectType, strType } from '../../types/known';
import { TypeKind, type ClassInfo, type Member, type Type } from '../../types/model';
import { tupleType } from '../../types/tuples';
import { schemaOf } from '../../types/views';
import { argumentOf, hasUnpackedArguments } from '../annotations';
import { inferOrdinaryCall } from '../calls';
import { report, silent, type Context } from '../context';
import { inferExpression, typeOfExpression } from '../expressions';
import { checkConsistentAncestors } from '../generics';
import { stringValue } from '../operations';
import type { Program } from '../program';
import { baseEntries, explicitBases, isForm, spreadBases } from './bases';
import { isFinalClass } from './class-decorators';
import { checkArgumentType, UNKNOWN_NAME, visitArguments } from './class-factories';
import { dynamicClassOf, type ClassRecipe } from './class-info';
import { isEnumClass } from './enums';
import { checkInheritance } from './inheritance-checks';

function entryOfDisplay(db: Program, scope: Scope, { items }: ast.Dict, name: string): Member {
  const keys = items.map(({ key }) => key && stringValue(typeOfExpression(db, scope, key)));
  const index = keys.lastIndexOf(name);
  if (index < 0) return keys.includes(null) ? present(UNKNOWN) : MISSING;
  return present(typeOfExpression(db, scope, items[index].value), false);
}

class NamespaceRecipe implements ClassRecipe {
  constructor(
    private readonly basesNode: ast.Expression | null,
    /** A dictionary of attributes, or a function that fills one in. */
    private readonly namespace: ast.Expression | null,
  ) {}

  bases(db: Program, { scope }: ClassInfo): [ast.Expression, Type][] {
    const { basesNode } = this;
    if (!basesNode) return [];
    const isWrittenOut =
      basesNode.kind === NodeKind.Tuple && !basesNode.elements.some(({ kind }) => kind === NodeKind.Starred);
    return isWrittenOut
      ? basesNode.elements.map((element) => [element, typeOfExpression(db, scope, element)])
      : spreadBases(db, basesNode, typeOfExpression(db, scope, basesNode));
  }

  member(db: Program, { scope }: ClassInfo, name: string): Member {
    const { namespace } = this;
    if (!namespace || namespace.kind === NodeKind.None) return MISSING;
    if (namespace.kind === NodeKind.Dict) return entryOfDisplay(db, scope, namespace, name);
    const type = typeOfExpression(db, scope, namespace);
    const field = type.kind === TypeKind.TypedDict ? schemaOf(db, type).fields.get(name) : undefined;
    return present(field?.type ?? UNKNOWN);
  }
}

/** The bases that a `class` statement accepts and a call does not. Only `new_class` runs a metaclass in full. */
function checkCallBases(cx: Context, info: ClassInfo, runsMetaclass: boolean): void {
  const { db } = cx;
  for (const { node, value, base } of baseEntries(db, info)) {
    const shown = (): string => `\`${display(db, value)}\``;
    if (isForm(base, 'typing.Protocol'))
      report(cx, 'unsupported-dynamic-base', node, 'A protocol that is made by a call cannot be checked');
    else if (base?.kind === TypeKind.SpecialForm)
      report(cx, 'invalid-base', node, () => `${shown()} can be a base only in a \`class\` statement`);
    else if (
      !runsMetaclass &&
      base?.kind === TypeKind.Class &&
      isEnumClass(db, base.info) &&
      !isFinalClass(db, base.info)
    )
      report(cx, 'invalid-base', node, () => `\`type()\` cannot make a subclass of the enum ${shown()}`);
  }
}

function defineClass(
  cx: Context,
  node: ast.Call,
  name: ast.Expression,
  recipe: ClassRecipe,
  runsMetaclass: boolean,
): Type {
  const { db } = cx;
  const info = dynamicClassOf(
    db,
    cx.scope,
    node,
    stringValue(inferExpression(silent(cx), name)) ?? UNKNOWN_NAME,
    recipe,
  );
  if (cx.sink) {
    checkCallBases(cx, info, runsMetaclass);
    checkInheritance(cx, info, node);
    const bases = explicitBases(db, info).filter((base) => base.kind === TypeKind.Class);
    if (bases.length > 1) checkConsistentAncestors(cx, node, bases);
  }
  return classType(db, info);
}

/** Null, with the arguments not visited, unless the call has three. */
export function inferTypeCall(cx: Context, node: ast.Call): Type | null {
  const { args } = node;
  if (args.some(({ kind }) => kind === NodeKind.Starred)) return null;

  if (args.length !== 3) return null;
  if (cx.sink) checkTypeArguments(cx, node);
  return defineClass(cx, node, args[0], new NamespaceRecipe(args[1], args[2]), false);
}

function checkTypeArguments(cx: Context, { args: [name, bases, namespace], keywords }: ast.Call): void {
  const { db } = cx;
  checkArgumentType(cx, name, inferExpression(cx, name), strType(db), 'name');
  checkArgumentType(cx, bases, inferExpression(cx, bases), tupleType(db, [], objectType(db)), 'bases');
  const dictionary = knownInstance(db, 'builtins.dict', [strType(db), ANY]);
  const given = inferExpression(cx, namespace, dictionary);
  if (given.kind !== TypeKind.TypedDict) checkArgumentType(cx, namespace, given, dictionary, 'dict');
  for (const { value } of keywords) inferExpression(cx, value);
}

export function inferNewClassCall(cx: Context, node: ast.Call, callee: Type): Type | null {
  if (hasUnpackedArguments(node)) return null;
  const name = argumentOf(node, 0, 'name');
  if (!name) {
    visitArguments(cx, node);
    report(cx, 'no-matching-overload', node, '`new_class` needs the name of the class');
    return subclassOf(cx.db, UNKNOWN);
  }
  if (cx.sink) inferOrdinaryCall(cx, node, callee, null);
  return defineClass(
    cx,
    node,
    name,
    new NamespaceRecipe(argumentOf(node, 1, 'bases'), argumentOf(node, 3, 'exec_body')),
    true,
  );
}
