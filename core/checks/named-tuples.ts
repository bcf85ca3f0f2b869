/** The checks of a `NamedTuple` class and of its subclasses. */
import { annotationOf } from '../inference/annotations';
import {
  type AnnotatedField,
  annotatedFields,
  baseEntries,
  isForm,
  isNamedTupleForm,
  namedTupleAncestor,
  reachableAnnotations,
  tupleFields,
} from '../inference/classes';
import { relatedPlace, report, type Context } from '../inference/context';
import { liveDefinitions } from '../inference/places';
import { DefinitionKind, type Scope } from '../semantic/model';
import { Qualifier, type ClassInfo } from '../types/model';
import { moved } from '../inference/extents';

const PROTECTED_NAMES = [
  '__new__',
  '__init__',
  '__slots__',
  '__getnewargs__',
  '_fields',
  '_field_defaults',
  '_make',
  '_replace',
  '_asdict',
  '_source',
];

/** Stubs spell these out to describe how a named tuple of the standard library is made. */
const STUB_NAMES = ['__new__', '__init__', '__slots__'];

function checkBases(cx: Context, info: ClassInfo): void {
  for (const { node, value, base } of baseEntries(cx.db, info)) {
    if (!isNamedTupleForm(value) && !isForm(base, 'typing.Generic'))
      report(cx, 'invalid-named-tuple', node, 'A `NamedTuple` can have no other base than `Generic[...]`');
  }
}

function checkQualifiers(cx: Context, body: Scope, name: string): void {
  for (const { owner } of reachableAnnotations(cx.db, body, name)) {
    const { qualifiers } = annotationOf(cx.db, body, owner);
    for (const qualifier of [Qualifier.ClassVar, Qualifier.Final]) {
      if (qualifiers & qualifier)
        report(
          cx,
          'invalid-named-tuple',
          owner,
          `The field \`${name}\` of a named tuple cannot be \`${Qualifier[qualifier]}\``,
        );
    }
  }
}

function checkFields(cx: Context, info: ClassInfo, body: Scope): void {
  let defaulted: AnnotatedField | null = null;
  for (const field of annotatedFields(cx.db, info)) {
    const { name, definition } = field;
    checkQualifiers(cx, body, name);
    if (name.startsWith('_'))
      report(
        cx,
        'invalid-named-tuple',
        moved(definition.owner, definition.target),
        `The field name \`${name}\` starts with an underscore`,
      );
    if (field.binding) defaulted = field;
    else if (defaulted) {
      report(
        cx,
        'invalid-named-tuple',
        moved(definition.owner, definition.target),
        `\`${name}\` has no default, but follows a field that has one`,
        {
          related: [
            relatedPlace(cx.file, defaulted.definition.target, `\`${defaulted.name}\` has a default`),
          ],
        },
      );
    }
  }
  for (const name of PROTECTED_NAMES) {
    const definition = liveDefinitions(cx.db, body, name).find(
      ({ kind }) => kind !== DefinitionKind.AnnotatedAssignment,
    );
    if (definition && (!cx.file.isStub || !STUB_NAMES.includes(name)))
      report(cx, 'invalid-named-tuple', definition.target, `A named tuple cannot define its own \`${name}\``);
  }
}

/** An attribute that hides a field would disagree with indexing and unpacking. */
function checkHiddenFields(cx: Context, body: Scope, tuple: ClassInfo): void {
  for (const { name } of tupleFields(cx.db, tuple) ?? []) {
    const definition = liveDefinitions(cx.db, body, name).at(0);
    if (definition)
      report(
        cx,
        'invalid-named-tuple-override',
        definition.target,
        `\`${name}\` hides a field of the named tuple \`${tuple.name}\``,
      );
  }
}

export function checkNamedTuple(cx: Context, info: ClassInfo, body: Scope): void {
  const tuple = namedTupleAncestor(cx.db, info);
  if (tuple === info) {
    checkBases(cx, info);
    checkFields(cx, info, body);
  } else if (tuple) {
    checkHiddenFields(cx, body, tuple);
  }
}
