/** Mapped classes: their base, their constructor, and the attributes that others give them. */
import {
  annotatedFields,
  bodyOf,
  type ClassRecipe,
  dynamicClassOf,
  lineageOf,
  valueNodeOf,
} from '../../inference/classes';
import type { Context } from '../../inference/context';
import { typeOfExpression } from '../../inference/expressions';
import { classMember, isMissing, lookupMember, managedAttribute } from '../../inference/members';
import type { Program } from '../../inference/program';
import type { SourceFile } from '../../semantic/model';
import { defineNameScan } from '../../semantic/name-scans';
import { Access, NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { present, UNKNOWN } from '../../types/constants';
import { classType } from '../../types/create';
import { TypeKind, type ClassInfo, type Member, type Type } from '../../types/model';
import { keywordValue } from '../../inference/annotations';
import { inheritsNamed, librarySymbol, packageOf } from '../names';
import {
  classOfInstance,
  filesInPackageOf,
  forEachNode,
  hasInBody,
  lastName,
  projectFiles,
} from '../reading';
import { reportUnknownName } from '../reporting';
import { instrumented, isColumnClass, withSqlExpressions } from './columns';

const DECLARATIVE_BASE = 'sqlalchemy.orm.decl_api.DeclarativeBase';

export function isMapped(db: Program, info: ClassInfo): boolean {
  return inheritsNamed(db, info, DECLARATIVE_BASE) || inheritsNamed(db, info, `${DECLARATIVE_BASE}NoMeta`);
}

class GeneratedBase implements ClassRecipe {
  bases(db: Program, { node, scope }: ClassInfo): [ast.Expression, Type][] {
    if (node.kind !== NodeKind.Call) return [];
    const mixin = keywordValue(node, 'cls');
    const given = mixin && typeOfExpression(db, scope, mixin);
    const isCustom =
      node.args.length > 0 ||
      node.keywords.some(({ name }) => /^(metaclass|constructor|)$/.test(name?.name ?? ''));
    const bases = [
      ...(given ? [given.kind === TypeKind.Class ? given : UNKNOWN] : []),
      ...(isCustom ? [UNKNOWN] : []),
      librarySymbol(db, DECLARATIVE_BASE),
    ];
    return bases.map((base) => [node, base]);
  }
}

/** What `declarative_base()` makes. Null before SQLAlchemy 2, which has no class to stand for it. */
export function generatedBase({ db, scope }: Context, node: ast.Call): Type | null {
  if (librarySymbol(db, DECLARATIVE_BASE) === UNKNOWN) return null;
  return classType(db, dynamicClassOf(db, scope, node, 'Base', new GeneratedBase()));
}

/** `name: str = Column(...)`, which still builds SQL on the class. */
export function plainlyAnnotatedColumn(db: Program, info: ClassInfo, name: string): Member | null {
  const field = hasInBody(info, name) ? annotatedFields(db, info).find((each) => each.name === name) : null;
  const value = field && valueNodeOf(field.binding);
  if (!field || value?.kind !== NodeKind.Call) return null;
  const annotated = classOfInstance(db, field.type)?.info;
  if (annotated && packageOf(annotated.scope.file) === 'sqlalchemy') return null;
  const isMappedValue =
    lastName(value.callee) === 'relationship' ||
    isColumnClass(db, typeOfExpression(db, field.definition.scope, value.callee));
  if (!isMappedValue) return null;
  return present(
    managedAttribute(db, instrumented(db, field.type), field.type, withSqlExpressions(db, field.type)),
  );
}

/** The names that a file gives to mapped classes from outside their bodies: `backref="x"` and `Base.x = ...`. */
const namesGivenIn = defineNameScan('sqlalchemy members', (root, names) => {
  forEachNode(root, (node) => {
    if (node.kind === NodeKind.Attribute && node.access === Access.Store && lastName(node.value) !== 'self')
      names.add(node.attribute.name);
    const given = node.kind === NodeKind.Keyword && node.name?.name === 'backref' ? node.value : null;
    const first = given?.kind === NodeKind.Call ? (given.args.at(0) ?? keywordValue(given, 'name')) : given;
    if (first) names.add(first.kind === NodeKind.Str ? first.value : '*');
  });
});

const MODEL_FILES = String.raw`(^|/)(\w*models?|orm|db|tables|entities|database)(/.*)?\.py$`;

function filesAround(db: Program, info: ClassInfo): SourceFile[] {
  return [
    ...lineageOf(db, info).flatMap(({ scope, known }) =>
      known || packageOf(scope.file) === 'sqlalchemy' ? [] : scope.file,
    ),
    ...projectFiles(db, MODEL_FILES),
    ...filesInPackageOf(db, info.scope.file),
  ];
}

export function isGivenElsewhere({ db, file }: Context, info: ClassInfo, name: string): boolean {
  const gives = ({ path }: SourceFile): boolean =>
    namesGivenIn(db.file(path)).has(name) || namesGivenIn(db.file(path)).has('*');
  return gives(file) || filesAround(db, info).some(gives);
}

/** Its base comes from `declarative_base()`, so that it was written with no thought of a type checker. */
export function isClassic(db: Program, info: ClassInfo): boolean {
  return lineageOf(db, info).some(({ node, name }) => node.kind === NodeKind.Call && name === 'Base');
}

/** A table that is reflected or given whole has columns that the class does not list. */
export function hasUnlistedColumns(db: Program, info: ClassInfo): boolean {
  return lineageOf(db, info).some((each) => {
    if (each.known) return false;
    if (packageOf(each.scope.file) === 'sqlalchemy') return /Reflection|Automap|Concrete/.test(each.name);
    return ['__table__', '__declare_last__', '__declare_first__'].some((name) =>
      bodyOf(each)
        ?.definitionsOf(name)
        .some((definition) => name !== '__table__' || valueNodeOf(definition)),
    );
  });
}

/** The keywords of the default constructor and of `filter_by`, each of which has to be an attribute of the class. */
export function checkAttributeKeywords(cx: Context, node: ast.Call, info: ClassInfo): void {
  const { db } = cx;
  for (const keyword of node.keywords) {
    const name = keyword.name?.name;
    if (name === undefined || !isMissing(lookupMember(db, classType(db, info), name))) continue;
    if (hasUnlistedColumns(db, info) || isGivenElsewhere(cx, info, name)) continue;
    const known = lineageOf(db, info).flatMap((each) => (each.known ? [] : (bodyOf(each)?.names() ?? [])));
    reportUnknownName(cx, keyword, `\`${info.name}\` has no attribute \`${name}\``, name, known);
  }
}

export function hasDefaultConstructor(db: Program, info: ClassInfo): boolean {
  const { type } = classMember(db, classType(db, info), '__init__');
  return type.kind === TypeKind.Function && packageOf(type.info.scope.file) === 'sqlalchemy';
}
