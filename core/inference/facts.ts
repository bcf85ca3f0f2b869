/** Answers the type layer's questions by inference. */
import { DefinitionKind } from '../semantic/model';
import { NodeKind } from '../syntax/ast';
import { specialForm } from '../types/create';
import type { Facts } from '../types/facts';
import { TypeKind, type ClassInfo } from '../types/model';
import { defineNameMemo } from '../types/tables';
import { ancestryOf } from '../types/views';
import { aliasTypeParameters, aliasValue, newTypeBase, spellingOf } from './annotations';
import { callablesOf, solveTypeVariables } from './calls';
import {
  apparentMetaclass,
  classInfoOf,
  disjointBase,
  enumMembers,
  isFinalClass,
  isProtocolClass,
  isTypedDictClass,
  metaclassOf,
  mroOf,
} from './classes';
import { silentContext } from './context';
import { callSignatures } from './functions';
import { classTypeParameters, inferBaseExpression, limitsOf, typeVarDefault, varianceOf } from './generics';
import { lookupMember } from './members';
import { truthinessOf } from './operations';
import { knownSymbol, standardModuleFile } from './places';
import type { Program } from './program';
import { acceptedWrite, isClassVariable, offeredMember, protocolMembers, requiredAccess } from './protocols';
import { typedDictSchema } from './typed-dicts';

const knownClass = defineNameMemo((db: Program, name: string): ClassInfo | null => {
  const dot = name.lastIndexOf('.');
  const moduleName = name.slice(0, dot);
  const scope = standardModuleFile(db, moduleName)?.index.moduleScope;
  const definitions = scope?.definitionsOf(name.slice(dot + 1)) ?? [];
  const only = definitions.length === 1 ? definitions[0] : undefined;
  // Read straight from the stub: inferring the name would need `int`, `str` and `None` to exist already.
  if (only?.kind === DefinitionKind.Class && (moduleName === 'builtins' || moduleName === 'types'))
    return classInfoOf(db, only.scope, only.owner);
  const { type } = knownSymbol(db, name);
  return type.kind === TypeKind.Class ? type.info : null;
});

function extendsAny(db: Program, info: ClassInfo): boolean {
  const { classes, hasDynamicBase } = ancestryOf(db, info);
  const listsAny = (cls: ClassInfo): boolean =>
    cls.node.kind === NodeKind.ClassDef &&
    cls.node.bases.some(
      (base) =>
        inferBaseExpression(silentContext(db, cls.scope), cls, base) === specialForm(db, 'typing.Any'),
    );
  return hasDynamicBase && [...classes].some(listsAny);
}

export function factsOf(db: Program): Facts {
  return {
    knownClass: (name) => knownClass(db, name),
    classTypeParameters: (info) => classTypeParameters(db, info),
    mro: (cls) => mroOf(db, cls),
    metaclass: (info) => metaclassOf(db, info),
    apparentMetaclass: (info) => apparentMetaclass(db, info),
    extendsAny: (info) => extendsAny(db, info),
    isFinalClass: (info) => isFinalClass(db, info),
    isProtocolClass: (info) => isProtocolClass(db, info),
    isTypedDictClass: (info) => isTypedDictClass(db, info),
    disjointBase: (info) => disjointBase(db, info),
    enumMembers: (info) => enumMembers(db, info),
    typedDictSchema: (cls) => typedDictSchema(db, cls),
    member: (type, name) => lookupMember(db, type, name),
    protocolMembers: (info) => protocolMembers(db, info),
    requiredAccess: (protocol, member, self) => requiredAccess(db, protocol, member, self),
    offeredMember: (type, name, kind) => offeredMember(db, type, name, kind),
    acceptedWrite: (type, name) => acceptedWrite(db, type, name),
    isClassVariable: (type, name) => isClassVariable(db, type, name),
    typeSpelledBy: (value) => spellingOf(value)?.spelled ?? null,
    signatures: (info) => callSignatures(db, info),
    callablesOf: (type) => callablesOf(db, type),
    limits: (info) => limitsOf(db, info),
    typeVarDefault: (typeVar) => typeVarDefault(db, typeVar),
    variance: (typeVar) => varianceOf(db, typeVar),
    aliasTypeParameters: (info) => aliasTypeParameters(db, info),
    aliasValue: (info) => aliasValue(db, info),
    newTypeBase: (info) => newTypeBase(db, info),
    truthiness: (type) => truthinessOf(db, type),
    solve: (variables, pairs) => solveTypeVariables(db, variables, pairs),
  };
}
