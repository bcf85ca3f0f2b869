/** The methods of a TypedDict value, as far as one signature can describe them; `calls.ts` knows each key. */
import { ParameterKind } from '../../syntax/ast';
import { MISSING, present, UNKNOWN } from '../../types/constants';
import { callableType, subclassOf } from '../../types/create';
import { knownClassType, knownInstance, noneType, objectType, strType } from '../../types/known';
import {
  Qualifier,
  type Member,
  type Parameter,
  type Type,
  type TypedDictSchema,
  type TypedDictType,
} from '../../types/model';
import { parameter, signature } from '../../types/signatures';
import { tupleType } from '../../types/tuples';
import { union2 } from '../../types/unions';
import { schemaOf } from '../../types/views';
import { lookupMember } from '../members';
import type { Program } from '../program';
import { patchOf } from './merging';
import { anyValueType, isFreelyDeletable } from './schema';

/** Typeshed's description of what every TypedDict has. */
const FALLBACK = '_typeshed._type_checker_internals.TypedDictFallback';

function takes(name: string, type: Type, isOptional = false): Parameter {
  return parameter({
    kind: ParameterKind.PositionalOnly,
    name,
    type,
    defaultType: isOptional ? (): Type => UNKNOWN : null,
  });
}

/** The parameters and the result of each overload; null for a method that needs no special knowledge. */
function overloadsOf(
  db: Program,
  type: TypedDictType,
  schema: TypedDictSchema,
  name: string,
): (readonly [Parameter[], Type])[] | null {
  const key = takes('key', strType(db));
  const value = anyValueType(db, schema);
  const found = schema.extraItems ? value : UNKNOWN;
  const view = (cls: string): Type => knownInstance(db, `_collections_abc.${cls}`, [strType(db), value]);
  switch (name) {
    case 'copy':
      return [[[], type]];
    case '__getitem__':
      return [[[key], value]];
    case '__setitem__':
      return [[[key, takes('value', UNKNOWN)], noneType(db)]];
    case '__delitem__':
      return [[[key], noneType(db)]];
    case 'get':
      return [
        [[key], union2(db, found, noneType(db))],
        [[key, takes('default', objectType(db))], UNKNOWN],
      ];
    case 'pop':
    case 'setdefault':
      return [[[key, takes('default', objectType(db), name === 'pop')], UNKNOWN]];
    case 'update':
      return [
        [
          [
            takes('value', patchOf(db, type), true),
            parameter({ kind: ParameterKind.KeywordVariadic, name: 'items', type: UNKNOWN }),
          ],
          noneType(db),
        ],
      ];
    case '__ior__':
      return [[[takes('value', patchOf(db, type))], type]];
    case 'keys':
    case 'values':
    case 'items':
      return schema.extraItems && [[[], view(`dict_${name}`)]];
    case 'clear':
      return isFreelyDeletable(schema) ? [[[], noneType(db)]] : null;
    case 'popitem':
      return isFreelyDeletable(schema) ? [[[], tupleType(db, [strType(db), value])]] : null;
    case '__or__':
    case '__ror__': {
      const dict = knownInstance(db, 'builtins.dict', [strType(db), objectType(db)]);
      return [
        [[takes('value', type)], type],
        [[takes('value', knownInstance(db, 'typing.Mapping', [strType(db), objectType(db)]))], dict],
      ];
    }
    default:
      return null;
  }
}

/** An attribute of a TypedDict value, already bound. */
export function typedDictMember(db: Program, type: TypedDictType, name: string): Member {
  if (name === '__class__')
    return present(
      subclassOf(db, knownClassType(db, 'builtins.dict', [strType(db), objectType(db)]) ?? UNKNOWN),
    );
  const overloads = overloadsOf(db, type, schemaOf(db, type), name);
  if (overloads)
    return present(
      callableType(
        db,
        overloads.map(([parameters, returnType]) => signature(db, { parameters, returnType })),
      ),
    );
  const member = lookupMember(db, knownInstance(db, FALLBACK), name);
  // The value is a plain dict, which has nothing of the TypedDict class.
  return member.qualifiers & Qualifier.ClassVar && name !== '__hash__' ? MISSING : member;
}
