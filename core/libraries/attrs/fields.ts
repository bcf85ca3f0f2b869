/** Where the fields of an attrs class differ from those of the dataclass that its stubs make of it. */
import {
  bodyOf,
  type DataclassField,
  dataclassOptionsOf,
  specifierCallOf,
  valueNodeOf,
} from '../../inference/classes';
import { typeOfExpression } from '../../inference/expressions';
import { stringValue } from '../../inference/operations';
import { liveDefinitions } from '../../inference/places';
import type { Program } from '../../inference/program';
import { DefinitionKind } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { Qualifier, TypeKind, type ClassInfo } from '../../types/model';
import { instanceTypeOf } from '../../types/views';
import { packageOf } from '../names';
import { flagOf, lastName } from '../reading';

export function isAttrsPackage(name: string): boolean {
  return name === 'attr' || name === 'attrs';
}

/** `size = attr.ib()`. */
function unannotatedFields(db: Program, owner: ClassInfo): DataclassField[] {
  const [body, options] = [bodyOf(owner), dataclassOptionsOf(db, owner)];
  if (!body || !options) return [];
  return body.names().flatMap((name) => {
    const written = body.definitionsOf(name);
    const mayBeField = written.every(({ kind }) => kind === DefinitionKind.Assignment);
    const definition = mayBeField ? liveDefinitions(db, body, name).at(-1) : undefined;
    const specifier = specifierCallOf(db, body, options, valueNodeOf(definition));
    if (!definition || !specifier) return [];
    const named = specifier.written('type') && specifier.argument('type');
    const alias = specifier.argument('alias');
    return {
      owner,
      name,
      type: (named && (instanceTypeOf(db, named) ?? db.facts.typeSpelledBy(named))) || UNKNOWN,
      qualifiers: Qualifier.None,
      definition,
      binding: definition,
      specifier,
      hasDefault: specifier.hasDefault,
      isInInit: specifier.flag('init') ?? true,
      isKeywordOnly: (specifier.written('kw_only') && specifier.flag('kw_only')) ?? options.kw_only,
      parameterName: (alias && stringValue(alias)) || name,
      converted: specifier.conversion(null)?.input ?? null,
    };
  });
}

/** Whether a bare annotation makes a field; null when the class is to decide, as under `define`. */
function takesAnnotations(db: Program, { node, scope }: ClassInfo): boolean | null {
  for (const decorator of node.kind === NodeKind.ClassDef ? node.decorators : []) {
    const callee = decorator.kind === NodeKind.Call ? decorator.callee : decorator;
    const type = typeOfExpression(db, scope, callee);
    if (type.kind !== TypeKind.Function || !isAttrsPackage(packageOf(type.info.scope.file))) continue;
    if (type.info.name !== 'attrs') return null;
    // The stubs make `attr.dataclass` another name of `attr.s`.
    const byDefault = /^(s|attrs|attributes)$/.test(lastName(callee) ?? '') ? false : null;
    const given =
      decorator.kind === NodeKind.Call
        ? flagOf(db, { scope, node: decorator }, 'auto_attribs', false)
        : false;
    return given === false ? byDefault : given;
  }
  return null;
}

/** The fields that a method decorated with `@name.default` gives a value. */
function defaultedByMethods({ node }: ClassInfo): Set<string | null> {
  const decorators = (node.kind === NodeKind.ClassDef ? node.body : []).flatMap(
    (statement): readonly ast.Expression[] =>
      statement.kind === NodeKind.FunctionDef ? statement.decorators : [],
  );
  return new Set(
    decorators.map((each) =>
      each.kind === NodeKind.Attribute && each.attribute.name === 'default' ? lastName(each.value) : null,
    ),
  );
}

/** `_size` is passed as `size`, and `@size.default` makes it optional. */
export function withAttrsParameters(info: ClassInfo, fields: readonly DataclassField[]): DataclassField[] {
  const defaulted = defaultedByMethods(info);
  return fields.map((field) => ({
    ...field,
    hasDefault: field.hasDefault || defaulted.has(field.name),
    parameterName: field.specifier?.written('alias') ? field.parameterName : field.name.replace(/^_+/, ''),
  }));
}

/** The fields of a class in the style from before annotations; null for any other class. */
export function classicFields(
  db: Program,
  info: ClassInfo,
  declared: readonly DataclassField[],
): DataclassField[] | null {
  const unannotated = unannotatedFields(db, info);
  const hasBareFields = takesAnnotations(db, info) ?? unannotated.length === 0;
  const annotated = declared.filter(({ specifier }) => specifier || hasBareFields);
  if (unannotated.length === 0 && annotated.length === declared.length) return null;
  const fields = [...annotated, ...unannotated].sort(
    (a, b) => a.definition.target.start - b.definition.target.start,
  );
  return withAttrsParameters(info, fields);
}
