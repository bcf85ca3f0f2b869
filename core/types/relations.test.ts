import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { scopeMember } from '../inference/places';
import { Program } from '../inference/program';
import { SourceFiles } from '../inference/source-files';
import { KnownLibraries } from '../libraries/registry';
import { MEMORY_ROOT, memoryProject } from '../project/memory-project';
import { ParameterKind } from '../syntax/ast';
import { ANY, NEVER, UNKNOWN } from './constants';
import { callableType, intLiteral } from './create';
import { isDisjoint } from './disjointness';
import { display } from './display';
import { intersect, negate, subtract } from './intersections';
import { knownInstance, objectType } from './known';
import { isGradual, materialize } from './materialization';
import type { Type } from './model';
import { isAssignable, isEquivalent, isSubtype } from './relations';
import { parameter, signature } from './signatures';
import { tupleType } from './tuples';
import { union2, unionMembers, unionOf } from './unions';

// prettier-ignore
const SPELLINGS = [
  'object', 'Never', 'None', 'int', 'bool', 'str', 'bytes', 'LiteralString', 'Literal[0]', 'Literal[1]',
  'Literal[True]', 'Literal[False]', 'Literal[""]', 'Literal["a"]', 'Animal', 'Dog', 'Robot', 'Sealed',
  'Suit', 'Literal[Suit.CLUBS]', 'Literal[Suit.HEARTS]', 'type[Animal]', 'type[Dog]', 'Named', 'Row', 'WideRow',
];

const SOURCE = `
from enum import Enum
from typing import Literal, LiteralString, Never, Protocol, TypedDict, final

class Animal: ...
class Dog(Animal):
    name: str
class Robot: ...
@final
class Sealed: ...
class Suit(Enum):
    CLUBS = 1
    HEARTS = 2
    SPADES = 3
class Named(Protocol):
    name: str
class Row(TypedDict):
    key: int
class WideRow(Row):
    extra: str

${SPELLINGS.map((spelling, index) => `sample${index}: ${spelling}`).join('\n')}
`;

const { host } = memoryProject({ 'main.pyi': SOURCE }).checker;
const db = new Program(host, new SourceFiles(host), new KnownLibraries(false));
const scope = db.file(`${MEMORY_ROOT}/main.pyi`)?.index.moduleScope;
if (!scope) throw new Error('The sample module cannot be read');
const atoms = SPELLINGS.map((_, index) => scopeMember(db, scope, `sample${index}`).type);

function typesOver(leaves: readonly Type[]) {
  return fc.letrec<{ type: Type }>((tie) => {
    const pair = fc.tuple(tie('type'), tie('type'));
    return {
      type: fc.oneof(
        { maxDepth: 2 },
        { weight: 6, arbitrary: fc.constantFrom(...leaves) },
        { weight: 2, arbitrary: pair.map(([a, b]) => union2(db, a, b)) },
        pair.map(([a, b]) => intersect(db, a, b)),
        pair.map(([a, b]) => subtract(db, a, b)),
        pair.map(([a, b]) => tupleType(db, [a, b])),
        pair.map(([a, b]) => tupleType(db, [a], b)),
        tie('type').map((element) => knownInstance(db, 'builtins.list', [element])),
        tie('type').map((element) => knownInstance(db, 'typing.Sequence', [element])),
        pair.map(([type, returnType]) => {
          const parameters = [parameter({ kind: ParameterKind.PositionalOnly, name: null, type })];
          return callableType(db, [signature(db, { parameters, returnType })]);
        }),
      ),
    };
  }).type;
}

const staticTypes = typesOver(atoms);
const gradualTypes = typesOver([...atoms, ANY, ANY, UNKNOWN]);

function law(name: string, types: fc.Arbitrary<Type>, holds: (a: Type, b: Type, c: Type) => boolean) {
  it(name, () => {
    // Sampled by hand: on a failure, `fc.assert` would print the whole graph of objects behind a type.
    const counterexamples = fc
      .sample(fc.tuple(types, types, types), { seed: 20, numRuns: 1500 })
      .filter((sample) => !holds(...sample))
      .map((sample) => sample.map((type) => display(db, type)).join('  ;  '));
    expect(counterexamples.sort((a, b) => a.length - b.length).slice(0, 3)).toEqual([]);
  });
}

const implies = (condition: boolean, consequence: boolean) => !condition || consequence;
const sub = (a: Type, b: Type) => isSubtype(db, a, b);

describe('subtyping', () => {
  law('is reflexive', staticTypes, (a) => sub(a, a));
  law('is transitive', staticTypes, (a, b, c) => implies(sub(a, b) && sub(b, c), sub(a, c)));
  law('runs from Never to object', gradualTypes, (a) => sub(NEVER, a) && sub(a, objectType(db)));
  law('implies assignability', gradualTypes, (a, b) => implies(sub(a, b), isAssignable(db, a, b)));
  law('is assignability on static types', staticTypes, (a, b) => sub(a, b) === isAssignable(db, a, b));
  law('both ways is equivalence', staticTypes, (a, b) => isEquivalent(db, a, b) === (sub(a, b) && sub(b, a)));
});

describe('disjointness', () => {
  law('is symmetric', gradualTypes, (a, b) => isDisjoint(db, a, b) === isDisjoint(db, b, a));
  law('holds between a type and its negation', staticTypes, (a) => isDisjoint(db, a, negate(db, a)));
  law('empties an intersection', staticTypes, (a, b) =>
    implies(isDisjoint(db, a, b), intersect(db, a, b) === NEVER),
  );
});

describe('a union', () => {
  law('holds both sides', staticTypes, (a, b) => sub(a, union2(db, a, b)) && sub(b, union2(db, a, b)));
  law('is the least type that does', staticTypes, (a, b, c) =>
    implies(sub(a, c) && sub(b, c), sub(union2(db, a, b), c)),
  );
  law('does not depend on order', gradualTypes, (a, b) =>
    isEquivalent(db, union2(db, a, b), union2(db, b, a)),
  );
  law('does not depend on grouping', staticTypes, (a, b, c) =>
    isEquivalent(db, union2(db, union2(db, a, b), c), union2(db, a, union2(db, b, c))),
  );

  it('keeps thousands of literals apart, until their class joins them', () => {
    const literals = Array.from({ length: 4000 }, (_, value) => intLiteral(db, BigInt(value)));
    const union = unionOf(db, [...literals, ...literals]);
    expect(unionMembers(db, union)).toEqual(literals);
    expect(display(db, union2(db, union, knownInstance(db, 'builtins.int')))).toBe('int');
  });
});

describe('an intersection', () => {
  law(
    'lies within both sides',
    staticTypes,
    (a, b) => sub(intersect(db, a, b), a) && sub(intersect(db, a, b), b),
  );
  law('does not depend on order', staticTypes, (a, b) =>
    isEquivalent(db, intersect(db, a, b), intersect(db, b, a)),
  );
  law('is absorbed by a union', staticTypes, (a, b) =>
    isEquivalent(db, union2(db, a, intersect(db, a, b)), a),
  );
  law('with a negation leaves nothing', staticTypes, (a) => subtract(db, a, a) === NEVER);
});

describe('materialization', () => {
  const top = (type: Type) => materialize(db, type, 'Top');
  const bottom = (type: Type) => materialize(db, type, 'Bottom');
  law('gives static types', gradualTypes, (a) => !isGradual(db, top(a)) && !isGradual(db, bottom(a)));
  law('brackets a gradual type', gradualTypes, (a) => sub(bottom(a), top(a)) && isAssignable(db, a, top(a)));
  law('leaves a static type alone', staticTypes, (a) => top(a) === a && bottom(a) === a);
});
