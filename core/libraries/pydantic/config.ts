/** Which classes are pydantic models, and how `model_config` and class keywords set them up. */
import type { Scope } from '../../semantic/model';
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { UNKNOWN } from '../../types/constants';
import { isNone } from '../../types/known';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { defineMemo } from '../../types/tables';
import { typeOfExpression } from '../../inference/expressions';
import { stringValue } from '../../inference/operations';
import { liveDefinitions, scopeBinding } from '../../inference/places';
import type { Program } from '../../inference/program';
import { bodyOf, booleanValue, headerContext, lineageOf, valueNodeOf } from '../../inference/classes';
import { isNamed } from '../names';

export interface ModelConfig {
  /** What becomes of an argument that is no field. */
  readonly extra: 'ignore' | 'allow' | 'forbid';
  readonly strict: boolean;
  readonly frozen: boolean;
  /** Whether a field that has an alias can be given by its name, and by the alias. */
  readonly byName: boolean;
  readonly byAlias: boolean;
  /** Any object with the right attributes can stand for the model. */
  readonly fromAttributes: boolean;
  /** The aliases are computed at run time. */
  readonly generatesAliases: boolean;
}

const DEFAULTS: ModelConfig = {
  extra: 'ignore',
  strict: false,
  frozen: false,
  byName: false,
  byAlias: true,
  fromAttributes: false,
  generatesAliases: false,
};

/** What a configuration that cannot be read is taken to be: whatever accepts the most. */
const LENIENT: ModelConfig = { ...DEFAULTS, extra: 'allow', byName: true, fromAttributes: true };

const SWITCHES = new Map<string, Exclude<keyof ModelConfig, 'extra'>>([
  ['strict', 'strict'],
  ['frozen', 'frozen'],
  ['populate_by_name', 'byName'],
  ['validate_by_name', 'byName'],
  ['validate_by_alias', 'byAlias'],
  ['from_attributes', 'fromAttributes'],
]);

function withSetting(config: ModelConfig, name: string, value: Type): ModelConfig {
  if (name === 'alias_generator') return { ...config, generatesAliases: !isNone(value) };
  if (name === 'extra') {
    const text = stringValue(value);
    return { ...config, extra: text === 'ignore' || text === 'forbid' ? text : 'allow' };
  }
  const key = SWITCHES.get(name);
  return key ? { ...config, [key]: booleanValue(value) ?? LENIENT[key] } : config;
}

/** A setting with a null name stands for any number of unknown ones. */
type Setting = readonly [name: string | null, value: () => Type];

function keywordSettings(db: Program, scope: Scope, keywords: readonly ast.Keyword[]): Setting[] {
  return keywords.map(({ name, value }) => [
    name?.name ?? null,
    (): Type => typeOfExpression(db, scope, value),
  ]);
}

function settingsIn(db: Program, scope: Scope, node: ast.Expression): Setting[] {
  if (node.kind === NodeKind.Dict)
    return node.items.map(({ key, value }) => [
      key?.kind === NodeKind.Str ? key.value : null,
      (): Type => typeOfExpression(db, scope, value),
    ]);
  const isLiteral =
    node.kind === NodeKind.Call &&
    node.args.length === 0 &&
    typeOfExpression(db, scope, node.callee).kind === TypeKind.Class;
  return isLiteral ? keywordSettings(db, scope, node.keywords) : [[null, (): Type => UNKNOWN]];
}

/** From a nested `class Config`, `model_config` and the class's keywords, in rising priority. */
function ownSettings(db: Program, info: ClassInfo): Setting[] {
  const body = bodyOf(info);
  if (!body) return [];
  const legacy = scopeBinding(db, body, 'Config').type;
  const legacyBody = legacy.kind === TypeKind.Class ? bodyOf(legacy.info) : null;
  const written = valueNodeOf(liveDefinitions(db, body, 'model_config').at(-1));
  return [
    ...(legacyBody
      ?.names()
      .map((name): Setting => [name, (): Type => scopeBinding(db, legacyBody, name).type]) ?? []),
    ...(written ? settingsIn(db, body, written) : []),
    ...keywordSettings(db, headerContext(db, info).scope, info.node.keywords),
  ];
}

/** Null unless the class is a subclass of `BaseModel`. */
export const modelConfigOf = defineMemo((db: Program, info: ClassInfo): ModelConfig | null => {
  if (
    info.known ||
    !lineageOf(db, info)
      .slice(1)
      .some((ancestor) => isNamed(ancestor, 'pydantic.main.BaseModel'))
  )
    return null;
  return lineageOf(db, info)
    .reverse()
    .filter((ancestor) => !ancestor.known && !isNamed(ancestor, 'pydantic.main.BaseModel'))
    .flatMap((ancestor) => ownSettings(db, ancestor))
    .reduce((config, [name, value]) => {
      if (name === null) return LENIENT;
      return name === 'extra' || name === 'alias_generator' || SWITCHES.has(name)
        ? withSetting(config, name, value())
        : config;
    }, DEFAULTS);
});
