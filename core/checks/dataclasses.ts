/** The checks of a dataclass and of its subclasses. */
import { callWith, positional } from '../inference/calls';
import {
  annotatedFields,
  baseEntries,
  checkDataclassTarget,
  type DataclassField,
  dataclassFields,
  type DataclassOptions,
  dataclassOptionsOf,
  decoratorOptions,
  hasDynamicAncestor,
  isKeywordOnlyMarker,
  isTransformRoot,
  lineageOf,
  ORDER_METHODS,
} from '../inference/classes';
import { relatedPlace, report, type Context } from '../inference/context';
import { bindingType } from '../inference/definitions';
import { isBoundInBody } from '../inference/members';
import { liveDefinitions } from '../inference/places';
import { DefinitionKind, type Scope } from '../semantic/model';
import type * as ast from '../syntax/ast';
import { UNKNOWN } from '../types/constants';
import { display } from '../types/display';
import { Qualifier, TypeKind, type ClassInfo } from '../types/model';
import { moved } from '../inference/extents';

function checkFieldOrder(cx: Context, info: ClassInfo, header: ast.Span): void {
  let defaulted: DataclassField | null = null;
  for (const field of dataclassFields(cx.db, info)) {
    if (!field.isInInit || field.isKeywordOnly) continue;
    if (field.hasDefault) defaulted = field;
    // A fault among inherited fields alone is reported where it arises.
    else if (defaulted && (field.owner === info || defaulted.owner === info)) {
      const at = field.owner === info ? field.definition.target : header;
      const { scope, target } = defaulted.definition;
      report(
        cx,
        'invalid-dataclass-field-order',
        at,
        `\`${field.name}\` has no default, but follows a field that has one`,
        {
          related: [relatedPlace(scope.file, target, `\`${defaulted.name}\` has a default`)],
          hints: ['Move it before the fields with defaults, give it a default, or make it keyword-only.'],
        },
      );
    }
  }
}

function checkFrozenBases(cx: Context, info: ClassInfo, options: DataclassOptions, header: ast.Span): void {
  const { db } = cx;
  for (const { node, base } of baseEntries(db, info)) {
    if (base?.kind !== TypeKind.Class) continue;
    const inherited = dataclassOptionsOf(db, base.info);
    if (!inherited || inherited.frozen === options.frozen || isTransformRoot(db, base.info)) continue;
    const [frozen, mutable] = options.frozen ? [info, base.info] : [base.info, info];
    const message = `\`${frozen.name}\` is frozen and \`${mutable.name}\` is not, so one cannot inherit from the other`;
    report(cx, 'invalid-frozen-dataclass-subclass', moved(header, node), message);
  }
}

function checkReplacedMembers(cx: Context, body: Scope, names: readonly string[], option: string): void {
  for (const name of names) {
    const definition = liveDefinitions(cx.db, body, name).find(
      ({ kind }) => kind === DefinitionKind.Function,
    );
    if (definition)
      report(
        cx,
        'invalid-dataclass-override',
        moved(definition.owner, definition.target),
        `\`${option}=True\` generates \`${name}\`, so the class cannot define it`,
      );
  }
}

function checkPostInit(cx: Context, info: ClassInfo, body: Scope): void {
  const { db } = cx;
  const definition = liveDefinitions(db, body, '__post_init__').at(-1);
  if (definition?.kind !== DefinitionKind.Function) return;
  const passed = dataclassFields(db, info).filter(({ qualifiers }) => qualifiers & Qualifier.InitVar);
  const args = [UNKNOWN, ...passed.map(({ type }) => type)].map((type) => positional(type));
  if (hasDynamicAncestor(db, info) || !callWith(db, bindingType(db, definition), args).failure) return;
  const list = passed.map(({ name, type }) => `${name}: ${display(db, type)}`).join(', ');
  report(
    cx,
    'invalid-dataclass-post-init',
    definition.target,
    `\`__post_init__\` must accept the \`InitVar\` fields by position: \`(${list})\``,
  );
}

/** The generated comparisons raise unless both sides have the very same class. */
function checkOrderedBases(cx: Context, info: ClassInfo, body: Scope): void {
  const { db } = cx;
  const isOrdered = (ancestor: ClassInfo): boolean => {
    const options = dataclassOptionsOf(db, ancestor);
    return options !== null && options.order && !options.specifiers;
  };
  if (ORDER_METHODS.every((name) => body.definitionsOf(name).length > 0)) return;
  for (const { node, base } of baseEntries(db, info)) {
    const ordered = base?.kind === TypeKind.Class && lineageOf(db, base.info).find(isOrdered);
    if (!ordered) continue;
    const message = `\`${ordered.name}\` has \`order=True\`, so comparing one with a \`${info.name}\` raises \`TypeError\``;
    return report(cx, 'subclass-of-dataclass-with-order', node, message);
  }
}

export function checkDataclass(cx: Context, info: ClassInfo, body: Scope, header: ast.Span): void {
  const { db } = cx;
  checkOrderedBases(cx, info, body);
  const options = dataclassOptionsOf(db, info);
  if (!options || db.libraries.posesAsDataclass(db, info)) return;
  if (decoratorOptions(db, info)) checkDataclassTarget(cx, header, info);
  if (options.init) checkFieldOrder(cx, info, header);
  checkFrozenBases(cx, info, options, header);
  if (options.frozen) checkReplacedMembers(cx, body, ['__setattr__', '__delattr__'], 'frozen');
  if (options.order) checkReplacedMembers(cx, body, ORDER_METHODS, 'order');
  if (options.slots && !options.specifiers && isBoundInBody(db, body, '__slots__'))
    report(
      cx,
      'invalid-dataclass',
      header,
      '`slots=True` generates `__slots__`, so the class cannot define it',
    );
  if (annotatedFields(db, info).filter(({ type }) => isKeywordOnlyMarker(type)).length > 1)
    report(cx, 'duplicate-kw-only', header, `\`${info.name}\` has more than one \`KW_ONLY\` marker`);
  checkPostInit(cx, info, body);
}
