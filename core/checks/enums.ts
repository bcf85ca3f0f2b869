/** The checks of an enum class. */
import { annotationOf } from '../inference/annotations';
import { callWith, positional } from '../inference/calls';
import {
  customMember,
  enumEntries,
  givesValue,
  hasCustomMetaclass,
  isEnumClass,
  valueRulesOf,
} from '../inference/classes';
import { report, type Context } from '../inference/context';
import { classTypeParameters } from '../inference/generics';
import { liveDefinitions } from '../inference/places';
import type { Program } from '../inference/program';
import { DefinitionKind, type Scope } from '../semantic/model';
import type * as ast from '../syntax/ast';
import { UNKNOWN } from '../types/constants';
import { display, displayPair } from '../types/display';
import { isKnownInstance } from '../types/known';
import { TypeKind, type ClassInfo, type Type } from '../types/model';
import { isAssignable } from '../types/relations';
import { moved } from '../inference/extents';

/** A member's value is passed to `__new__` and `__init__`; a tuple gives one argument for each element. */
function rejectingConstructor(db: Program, info: ClassInfo, value: Type): string | null {
  const spec = value.kind === TypeKind.Instance ? value.cls.tuple : null;
  if (spec?.variable || value.kind === TypeKind.Dynamic) return null;
  const args = [UNKNOWN, ...(spec?.prefix ?? [value])].map((type) => positional(type));
  const rejects = (...names: string[]): boolean => {
    const method = customMember(db, info, ...names);
    return method?.kind === TypeKind.Function && callWith(db, method, args).failure !== null;
  };
  return rejects('__new__', '__new_member__') ? '__new__' : rejects('__init__') ? '__init__' : null;
}

function checkValue(cx: Context, info: ClassInfo, at: ast.Span, name: string, value: Type): void {
  const { db } = cx;
  if (isKnownInstance(value, 'types.EllipsisType') || hasCustomMetaclass(db, info)) return;
  const method = rejectingConstructor(db, info, value);
  if (method)
    return report(
      cx,
      'invalid-assignment',
      at,
      `\`${method}\` does not accept the value of \`${name}\`, of type \`${display(db, value)}\``,
    );
  const { declared, isOpaque } = valueRulesOf(db, info);
  if (declared && !isOpaque && !isAssignable(db, value, declared)) {
    const [given, wanted] = displayPair(db, value, declared);
    report(
      cx,
      'invalid-assignment',
      at,
      `The value of \`${name}\` is a \`${given}\`, but \`_value_\` is declared as \`${wanted}\``,
    );
  }
}

export function checkEnum(cx: Context, info: ClassInfo, body: Scope, header: ast.Span): void {
  const { db } = cx;
  if (!isEnumClass(db, info)) return;
  if (classTypeParameters(db, info).length > 0)
    report(
      cx,
      'invalid-generic-enum',
      moved(info.node, header),
      `The enum \`${info.name}\` cannot be generic`,
    );
  for (const { name, value } of enumEntries(db, info)) {
    const definition = liveDefinitions(db, body, name).find(givesValue);
    if (!definition) continue;
    if (value) checkValue(cx, info, definition.target, name, value);
    if (
      definition.kind === DefinitionKind.AnnotatedAssignment &&
      annotationOf(db, body, definition.owner).declared
    ) {
      report(
        cx,
        'invalid-enum-member-annotation',
        definition.owner.annotation,
        `The enum member \`${name}\` must not be annotated`,
        {
          hints: [`Its type is \`${info.name}\`. Annotate \`_value_\` to give the type of the values.`],
        },
      );
    }
  }
}
