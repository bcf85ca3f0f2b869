/**
 * Classic columns, whose type says nothing of what becomes of them in a mapped class.
 *
 *     class Newt(Base):
 *         name = Column(String(40), nullable=False)   # `Newt.name` builds SQL, and `newt.name` is a `str`
 */
import { inferOrdinaryCall } from '../../inference/calls';
import { classOfBody } from '../../inference/classes';
import type { Context } from '../../inference/context';
import { applyDescriptor, managedAttribute, ManagedAttribute, writtenMember } from '../../inference/members';
import type { Program } from '../../inference/program';
import { ScopeKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { ANY, NEVER, present, UNKNOWN } from '../../types/constants';
import { classType, knownType } from '../../types/create';
import { isKnownInstance, knownInstance, noneType } from '../../types/known';
import { TypeKind, type ClassInfo, type Member, type Type } from '../../types/model';
import { union2, unionMembers, unionOf } from '../../types/unions';
import { instanceTypeOf } from '../../types/views';
import { inheritsNamed, libraryInstance } from '../names';
import { flagOf, hasInBody, lastName, optionOf, typeOfWritten, type Written } from '../reading';

const COLUMN = 'sqlalchemy.sql.schema.Column';
const TYPED_COLUMNS = 'sqlalchemy.sql._annotated_cols.TypedColumns';

/** The drivers convert these to the class of the column. */
const ALSO_ACCEPTED: ReadonlyMap<string | null, readonly string[]> = new Map([
  ['builtins.bool', ['builtins.int']],
  ['builtins.float', ['builtins.int', 'decimal.Decimal']],
  ['builtins.int', ['builtins.float']],
  ['datetime.datetime', ['datetime.date']],
  ['decimal.Decimal', ['builtins.int', 'builtins.float', 'builtins.str']],
]);

/** Generic column types, whose argument is settled only when they are called, and what they hold by default. */
const BARE_TYPES: ReadonlyMap<string | null, string> = new Map([
  ['Double', 'builtins.float'],
  ['Float', 'builtins.float'],
  ['Numeric', 'decimal.Decimal'],
  ['Uuid', 'uuid.UUID'],
]);

/** A mapped attribute as it is read on its class. */
export function instrumented(db: Program, value: Type): Type {
  return libraryInstance(db, 'sqlalchemy.orm.attributes.InstrumentedAttribute', [value]);
}

export function withSqlExpressions(db: Program, type: Type): Type {
  return union2(db, type, libraryInstance(db, 'sqlalchemy.sql.elements.SQLCoreOperations', [ANY]));
}

/** What rows hold, where the type of the column is too wide to use: `Enum` says `str | enum.Enum`. */
function storedValue(db: Program, call: Written<ast.Call>, declared: Type): Type {
  const written = call.node.args.map((node) => (node.kind === NodeKind.Call ? node : null));
  const enumeration = written.find((node) => node && /^(Enum|ENUM)$/.test(lastName(node.callee) ?? ''));
  const first = enumeration?.args.at(0);
  if (first) {
    const given = typeOfWritten(db, { scope: call.scope, node: first });
    return given.kind === TypeKind.Class ? (instanceTypeOf(db, given) ?? UNKNOWN) : UNKNOWN;
  }
  if (declared.kind !== TypeKind.Instance) {
    const known = call.node.args.map((node) => BARE_TYPES.get(lastName(node))).find(Boolean);
    return known ? knownInstance(db, known) : UNKNOWN;
  }
  return isKnownInstance(declared, 'typing.Sequence')
    ? knownInstance(db, 'builtins.list', declared.cls.args)
    : declared;
}

/** A column takes NULL unless it says otherwise. With a default, rows are taken to have a value. */
function readsNone(db: Program, call: Written<ast.Call>): boolean {
  if (optionOf(call, 'nullable')) return flagOf(db, call, 'nullable', true) === true;
  const hasDefault = ['default', 'server_default'].some(
    (name) => (optionOf(call, name)?.node.kind ?? NodeKind.None) !== NodeKind.None,
  );
  return flagOf(db, call, 'primary_key', false) === false && !hasDefault;
}

function columnAttribute(db: Program, call: Written<ast.Call>, column: Type, owner: ClassInfo): Type {
  if (column.kind !== TypeKind.Instance) return column;
  const stored = storedValue(db, call, column.cls.args?.[0] ?? UNKNOWN);
  const value = stored !== UNKNOWN && readsNone(db, call) ? union2(db, stored, noneType(db)) : stored;
  const known = stored.kind === TypeKind.Instance ? stored.cls.info.known : null;
  const converted = (ALSO_ACCEPTED.get(known) ?? []).map((name) => knownInstance(db, name));
  const taken =
    known === null || known === 'builtins.list' ? ANY : unionOf(db, [stored, ...converted, noneType(db)]);
  // A class without bases may be a mixin, or just a place to keep the columns of a `Table`.
  const onClass =
    owner.node.kind === NodeKind.ClassDef && owner.node.bases.length === 0
      ? UNKNOWN
      : instrumented(db, stored);
  return knownType(db, column, new ManagedAttribute(onClass, value, withSqlExpressions(db, taken)));
}

/** `x: Named[int]` among a table's typed columns is always read through its descriptor, as a `Column[int]`. */
export function typedColumn(db: Program, info: ClassInfo, name: string): Member | null {
  if (!hasInBody(info, name) || !inheritsNamed(db, info, TYPED_COLUMNS)) return null;
  const { type } = writtenMember(db, info, name);
  if (type.kind !== TypeKind.Instance || type.cls.info.name !== 'Named') return null;
  const onClass = applyDescriptor(db, type, { instance: null, owner: classType(db, info) });
  return present(managedAttribute(db, onClass, libraryInstance(db, COLUMN, type.cls.args ?? []), NEVER));
}

export function isColumnClass(db: Program, type: Type): boolean {
  return type.kind === TypeKind.Class && inheritsNamed(db, type.info, COLUMN);
}

/** `name = Column(...)` in a class body. Null, with the arguments not visited, anywhere else. */
export function inferColumnCall(
  cx: Context,
  node: ast.Call,
  callee: Type,
  expected: Type | null,
): Type | null {
  const { db, scope } = cx;
  if (scope.kind !== ScopeKind.Class || !unionMembers(db, callee).some((each) => isColumnClass(db, each)))
    return null;
  const definition = cx.file.index.definitionOfValue(node);
  const owner = definition && classOfBody(db, scope);
  if (!owner || inheritsNamed(db, owner, TYPED_COLUMNS)) return null;
  if (expected?.kind === TypeKind.Instance && inheritsNamed(db, expected.cls.info, COLUMN)) return null;
  const column = inferOrdinaryCall(cx, node, callee, null);
  // `Mapped[int]`, or a plain `int` as before SQLAlchemy 2, declares the attribute.
  return expected ?? columnAttribute(db, { scope, node }, column, owner);
}
