/** What pydantic converts to a field's type when it is not strict: `"1"` will do for an `int`. */
import { ANY } from '../../types/constants';
import { isNone, knownInstance, strType } from '../../types/known';
import { TypeKind, type InstanceType, type Type } from '../../types/model';
import { mapUnion, union2, unionOf } from '../../types/unions';
import { unalias } from '../../types/views';
import { newTypeBase } from '../../inference/annotations';
import { classMember } from '../../inference/members';
import type { Program } from '../../inference/program';
import { inheritsNamed } from '../names';
import { modelConfigOf } from './config';

const TEXT = ['builtins.str', 'builtins.bytes'];
const NUMBERS = ['builtins.int', 'builtins.float', 'decimal.Decimal'];
const DATES = [...TEXT, ...NUMBERS, 'datetime.date'];

/** The classes that are accepted besides the class itself. */
const SOURCES: ReadonlyMap<string | null, readonly string[]> = new Map([
  ['builtins.int', [...TEXT, ...NUMBERS]],
  ['builtins.float', [...TEXT, ...NUMBERS]],
  ['builtins.bool', ['builtins.str', ...NUMBERS]],
  ['decimal.Decimal', ['builtins.str', ...NUMBERS]],
  ['builtins.str', [...TEXT, 'builtins.bytearray']],
  ['builtins.bytes', [...TEXT, 'builtins.bytearray']],
  ['datetime.datetime', DATES],
  ['datetime.date', DATES],
  ['datetime.time', [...TEXT, ...NUMBERS]],
  ['datetime.timedelta', [...TEXT, ...NUMBERS]],
  ['pathlib.Path', ['builtins.str']],
  ['uuid.UUID', ['builtins.str']],
]);

const COLLECTIONS = /^(builtins\.(list|tuple|set|frozenset)|collections\.deque|typing\.(Sequence|Iterable))$/;
const MAPPINGS = /^(builtins\.dict|typing\.Mapping)$/;

/** A recursive alias is followed this far. */
const MAX_DEPTH = 6;

function coercibleToModel(db: Program, type: InstanceType, depth: number): Type {
  const config = modelConfigOf(db, type.cls.info);
  if (!config || config.fromAttributes) return ANY;
  if (inheritsNamed(db, type.cls.info, 'pydantic.root_model.RootModel'))
    return union2(db, type, coercibleTo(db, classMember(db, type.cls, 'root').type, depth + 1));
  return union2(db, type, knownInstance(db, 'typing.Mapping', [strType(db), ANY]));
}

function coercibleToInstance(db: Program, type: InstanceType, depth: number): Type {
  const { known } = type.cls.info;
  if (known === null) return coercibleToModel(db, type, depth);
  if (isNone(type)) return type;
  const sources = SOURCES.get(known);
  if (sources) return unionOf(db, [type, ...sources.map((source) => knownInstance(db, source))]);
  const [first = ANY, second = ANY] = type.cls.args ?? [];
  if (known === 're.Pattern') return union2(db, type, first);
  if (MAPPINGS.test(known))
    return knownInstance(db, 'typing.Mapping', [first, coercibleTo(db, second, depth + 1)]);
  return COLLECTIONS.test(known)
    ? knownInstance(db, 'typing.Iterable', [coercibleTo(db, first, depth + 1)])
    : ANY;
}

/** `Any` for a type whose conversions are not known. */
export function coercibleTo(db: Program, type: Type, depth = 0): Type {
  if (depth > MAX_DEPTH) return ANY;
  return mapUnion(db, unalias(db, type), (member) => {
    switch (member.kind) {
      case TypeKind.Instance:
        return coercibleToInstance(db, member, depth);
      case TypeKind.NewType:
        return coercibleTo(db, newTypeBase(db, member.info), depth + 1);
      case TypeKind.Literal:
      case TypeKind.SubclassOf:
      case TypeKind.Class:
        return member;
      default:
        return ANY;
    }
  });
}
