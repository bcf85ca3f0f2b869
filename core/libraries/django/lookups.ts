/** Paths through a model's fields, such as `author__name__startswith`. */
import { classOfBody } from '../../inference/classes';
import type { Context } from '../../inference/context';
import type { Program } from '../../inference/program';
import type { SourceFile } from '../../semantic/model';
import { defineNameScan } from '../../semantic/name-scans';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import type { ClassInfo, Type } from '../../types/model';
import { defineMemo } from '../../types/tables';
import { forEachNode, hasInBody, lastName, projectFiles } from '../reading';
import { reportUnknownName } from '../reporting';
import { modelFiles } from './apps';
import { djangoClassNames, fieldValue, keyValue, primaryKeyValue } from './field-values';
import { customClassesOf, fieldsOf, primaryKeyOf } from './fields';
import { parentLinks } from './model-members';
import { isAbstract, mayGainFields, metaOption } from './models';
import { relationKindOf, relationsTo, reverseRelations, targetOf, type ReverseRelation } from './relations';
import { namesListedIn } from './settings';

/** What may follow a relation, besides a field of the other model. */
const RELATION_LOOKUPS: ReadonlySet<string> = new Set('exact gt gte lt lte in isnull range'.split(' '));

/** Django's lookups and transforms, with those that are there to be registered. */
const LOOKUPS: ReadonlySet<string> = new Set(
  `exact iexact gt gte lt lte in contains icontains startswith istartswith endswith iendswith range isnull
  regex iregex date time year iso_year quarter month week week_day iso_week_day day hour minute second
  contained_by overlap search unaccent trigram_similar trigram_word_similar trigram_strict_word_similar
  length lower upper trim ltrim rtrim reverse chr ord md5 sha1 sha224 sha256 sha384 sha512
  abs ceil floor round sign sqrt exp ln sin cos tan cot asin acos atan degrees radians`.split(/\s+/),
);

/** Their lookups are keys, indexes or shapes. */
const OPEN_FIELDS = /JSON|Array|HStore|Range|Generated|Composite|Generic|Spatial|Search/;

const LOOKUP_FILES = String.raw`(^|/)(\w*lookups?|transforms|fields|functions|expressions|apps|db)(/\w+)?\.py$`;

/** One name in a path. */
interface Step {
  /** Where a relation leads; `unknown` when anything may follow. */
  readonly next: ClassInfo | 'unknown' | null;
  readonly value: () => Type;
}

const UNKNOWN_STEP: Step = { next: 'unknown', value: () => UNKNOWN };

const forwardSteps = defineMemo((db: Program, model: ClassInfo): ReadonlyMap<string, Step> => {
  const steps = new Map<string, Step>();
  const key = primaryKeyOf(db, model);
  const keyStep: Step = { next: key ? 'unknown' : null, value: () => primaryKeyValue(db, model).value };
  steps.set('pk', keyStep);
  if (!key) steps.set('id', keyStep);
  if (metaOption(db, model, 'order_with_respect_to')) steps.set('_order', UNKNOWN_STEP);
  for (const [name, parent] of parentLinks(db, model))
    steps.set(name, { ...keyStep, next: parent }).set(`${name}_id`, keyStep);
  for (const field of fieldsOf(db, model).values()) {
    const kind = relationKindOf(db, field);
    if (!kind) {
      const isOpen =
        !field.cls ||
        customClassesOf(db, field).length > 0 ||
        OPEN_FIELDS.test(djangoClassNames(db, field).join());
      steps.set(field.name, { next: isOpen ? 'unknown' : null, value: () => fieldValue(db, field).value });
      continue;
    }
    const hasColumn = kind === 'many-to-one' || kind === 'one-to-one';
    const step: Step = {
      next: targetOf(db, field) ?? 'unknown',
      value: () => (hasColumn ? keyValue(db, field).value : UNKNOWN),
    };
    steps.set(field.name, step);
    if (hasColumn) steps.set(`${field.name}_id`, step);
  }
  return steps;
});

/** The string that each `lookup_name = "..."` or `add_to_class("...", field)` in a file names. */
const registeredNames = defineNameScan('django lookups', (root, names) => {
  forEachNode(root, (node) => {
    const values =
      node.kind === NodeKind.Assign && lastName(node.targets[0]) === 'lookup_name'
        ? [node.value]
        : node.kind === NodeKind.Call &&
            /^(register_lookup|(add|contribute)_to_class)$/.test(lastName(node.callee) ?? '')
          ? [...node.args, ...node.keywords.map(({ value }) => value)]
          : [];
    for (const value of values) if (value.kind === NodeKind.Str) names.add(value.value);
  });
});

function isRegistered(db: Program, user: SourceFile, name: string): boolean {
  const files = [user, ...modelFiles(db), ...projectFiles(db, LOOKUP_FILES)];
  return files.some(({ path }) => registeredNames(db.file(path)).has(name));
}

function allRelationsTo({ db, file }: Context, model: ClassInfo): ReverseRelation[] {
  return [...reverseRelations(db, model), ...relationsTo(db, model, [file])];
}

/** The model may well have a field or a relation of this name, although none is found. */
export function mayHaveField(cx: Context, model: ClassInfo, name: string): boolean {
  const { db } = cx;
  if (mayGainFields(db, model) || isRegistered(db, cx.file, name)) return true;
  // django-money adds `price_currency` for `price`, and django-modeltranslation `title_de` for `title`.
  const areTranslated = namesListedIn(db, 'APPS').includes('modeltranslation');
  for (const field of fieldsOf(db, model).values()) {
    const addsFields =
      !field.cls || customClassesOf(db, field).some((each) => hasInBody(each, 'contribute_to_class'));
    if ((addsFields || areTranslated) && name.includes(field.name)) return true;
  }
  return allRelationsTo(cx, model).some(({ hasUnknownName, target }) => hasUnknownName && target);
}

/** The names of the model's own fields in a query, `author_id` and `pk` among them. */
export function fieldNamesOf(db: Program, model: ClassInfo): Iterable<string> {
  return forwardSteps(db, model).keys();
}

/** Null when the model surely has no such field. */
export function stepOf(cx: Context, model: ClassInfo, name: string): Step | null {
  const forward = forwardSteps(cx.db, model).get(name);
  if (forward) return forward;
  const relation = allRelationsTo(cx, model).find(({ queryName }) => queryName === name);
  if (relation) return { next: relation.source, value: () => UNKNOWN };
  // The relations of a model that is defined in a function are not looked for.
  const isLocal = model.scope.parent !== null && !classOfBody(cx.db, model.scope);
  return isLocal || isAbstract(cx.db, model) || mayHaveField(cx, model, name) ? UNKNOWN_STEP : null;
}

/**
 * Reports a path that leads nowhere, and gives the type of the column at its end. `annotations` are
 * the query's other names; without them, any first name may be one.
 */
export function followPath(
  cx: Context,
  at: ast.Span,
  start: ClassInfo,
  path: string,
  annotations: ReadonlySet<string> | null,
): Type {
  const { db } = cx;
  if ([...(annotations ?? [])].some((name) => `${path}__`.startsWith(`${name}__`))) return UNKNOWN;
  const names = path.split('__');
  let model: ClassInfo | null = start;
  for (const [index, name] of names.entries()) {
    const step: Step | null = model && stepOf(cx, model, name);
    if (step && index === names.length - 1) return step.value();
    if (step?.next === 'unknown') return UNKNOWN;
    if (step) {
      model = step.next;
      continue;
    }
    const lookups = model ? RELATION_LOOKUPS : LOOKUPS;
    if (index === 0 ? !annotations : lookups.has(name) || isRegistered(db, cx.file, name)) return UNKNOWN;
    // `book__count` may be the name of an aggregate that was added elsewhere.
    if (!annotations && /^(count|sum|avg|min|max)$/.test(name)) return UNKNOWN;
    if (model) {
      const reverse = reverseRelations(db, model).flatMap(({ queryName }) => queryName ?? []);
      const known = [...fieldNamesOf(db, model), ...reverse];
      reportUnknownName(cx, at, `\`${model.name}\` has no field \`${name}\``, name, known);
    } else {
      reportUnknownName(cx, at, `The field \`${names[index - 1]}\` has no lookup \`${name}\``, name, LOOKUPS);
    }
    return UNKNOWN;
  }
  return UNKNOWN;
}
