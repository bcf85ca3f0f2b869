import type { ResolvedModule } from '../modules/resolved-module';
import type { SourceFile } from '../semantic/model';
import { UNKNOWN } from './constants';
import type { TypeDb } from './db';
import type {
  AliasInfo,
  AliasType,
  BoolLiteral,
  BoundMethodType,
  BytesLiteral,
  CallableFlavor,
  CallableType,
  ClassInfo,
  ClassType,
  DynamicType,
  EnumLiteral,
  FunctionInfo,
  FunctionType,
  GuardType,
  IntLiteral,
  KnownDetail,
  KnownType,
  ModuleType,
  NewTypeInfo,
  NewTypeInstance,
  ShapeType,
  Signature,
  SpecialFormType,
  StrLiteral,
  Type,
  TypeFormType,
  TypeVarInfo,
  TypeVarType,
  TypedDictSchema,
  TypedDictType,
} from './model';

export function intLiteral(db: TypeDb, value: bigint, promotable = true): IntLiteral {
  throw new Error('Not built yet');
}

export function boolLiteral(db: TypeDb, value: boolean, promotable = true): BoolLiteral {
  throw new Error('Not built yet');
}

export function strLiteral(db: TypeDb, value: string, promotable = true): StrLiteral {
  throw new Error('Not built yet');
}

export function bytesLiteral(db: TypeDb, value: string, promotable = true): BytesLiteral {
  throw new Error('Not built yet');
}

export function enumLiteral(db: TypeDb, info: ClassInfo, member: string, promotable = true): EnumLiteral {
  throw new Error('Not built yet');
}

export function classType(db: TypeDb, info: ClassInfo, args: readonly Type[] | null = null): ClassType {
  throw new Error('Not built yet');
}

/** Instances of a class, with default arguments if it has none; a TypedDict type for such a class. */
export function instanceOf(db: TypeDb, cls: ClassType): Type {
  return UNKNOWN;
}

/** `type[of]`, simplified: a final class is the class object itself. */
export function subclassOf(db: TypeDb, of: ClassType | DynamicType | TypeVarType): Type {
  return UNKNOWN;
}

export function functionType(
  db: TypeDb,
  info: FunctionInfo,
  specialized: readonly Signature[] | null = null,
): FunctionType {
  throw new Error('Not built yet');
}

export function boundMethod(db: TypeDb, method: FunctionType, receiver: Type): BoundMethodType {
  throw new Error('Not built yet');
}

export function callableType(
  db: TypeDb,
  signatures: readonly Signature[],
  flavor: CallableFlavor = 'plain',
): CallableType {
  throw new Error('Not built yet');
}

export function moduleType(db: TypeDb, module: ResolvedModule, importer: SourceFile | null): ModuleType {
  throw new Error('Not built yet');
}

export function typeVarType(
  db: TypeDb,
  info: TypeVarInfo,
  binder: TypeVarType['binder'],
  component: TypeVarType['component'] = null,
): TypeVarType {
  throw new Error('Not built yet');
}

export function synthesizedTypedDict(db: TypeDb, schema: TypedDictSchema): TypedDictType {
  throw new Error('Not built yet');
}

export function newTypeInstance(db: TypeDb, info: NewTypeInfo): NewTypeInstance {
  throw new Error('Not built yet');
}

export function aliasType(db: TypeDb, info: AliasInfo, args: readonly Type[] | null): AliasType {
  throw new Error('Not built yet');
}

export function guardType(
  db: TypeDb,
  flavor: GuardType['flavor'],
  guarded: Type,
  place: string | null = null,
): GuardType {
  throw new Error('Not built yet');
}

export function typeFormType(db: TypeDb, of: Type): TypeFormType {
  throw new Error('Not built yet');
}

export function shapeType(db: TypeDb, members: ReadonlyMap<string, Type>): ShapeType {
  throw new Error('Not built yet');
}

export function specialForm(db: TypeDb, name: string): SpecialFormType {
  throw new Error('Not built yet');
}

export function knownType(db: TypeDb, instance: Type, detail: KnownDetail): KnownType {
  throw new Error('Not built yet');
}
