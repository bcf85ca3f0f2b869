/** Decides which parameter takes each argument. Only unpacked arguments need their types for that. */
import { ParameterKind } from '../../syntax/ast';
import { NEVER, UNKNOWN } from '../../types/constants';
import { objectType } from '../../types/known';
import { TypeKind, type Parameter, type TupleSpec, type Type, type TypedDictSchema } from '../../types/model';
import { isPositional, isVariadic } from '../../types/signatures';
import { unionMembers, unionOf } from '../../types/unions';
import { iterationOf, mappingItemsOf } from '../operations';
import type { Program } from '../program';
import { suppliedSchema } from '../typed-dicts';
import { ArgumentKind, type CallArgument } from './arguments';
import { NO_ARGUMENT, type ArgumentFault, type Match, type Overload } from './evaluation';
import { shareOut } from './unpacked-variadics';

export interface Matching {
  readonly overload: Overload;
  readonly matches: readonly Match[];
  readonly faults: readonly ArgumentFault[];
  /** The parameter for `*args: *Ts`, whose values are compared as one tuple. */
  readonly pack: Parameter | null;
}

/** What `*value` supplies. The elements of `prefix` from `certain` on may be absent. */
interface Spread extends TupleSpec {
  readonly certain: number;
}

/** `P.args` or `P.kwargs`, which is passed on whole. */
export function isComponent(type: Type, component: 'args' | 'kwargs'): boolean {
  return type.kind === TypeKind.TypeVar && type.component === component;
}

function spreadOf(db: Program, type: Type, isLast: boolean): Spread {
  const members = isLast ? unionMembers(db, type) : [];
  const shapes = members.length > 1 ? members.map((member) => iterationOf(db, member)) : [];
  const fixed = shapes.flatMap((shape) => (shape && !shape.variable ? [shape.prefix] : []));
  if (fixed.length > 1 && fixed.length === shapes.length) {
    const lengths = fixed.map((elements) => elements.length);
    const prefix = Array.from({ length: Math.max(...lengths) }, (_, index) =>
      unionOf(
        db,
        fixed.flatMap((elements) => elements[index] ?? []),
      ),
    );
    return { prefix, variable: null, suffix: [], certain: Math.min(...lengths) };
  }
  const spec = iterationOf(db, type) ?? { prefix: [], variable: UNKNOWN, suffix: [] };
  return { ...spec, certain: spec.prefix.length };
}

enum Slot {
  Empty,
  /** Taken by an element that may be absent. */
  Uncertain,
  Filled,
}

function emptySlot(): Slot {
  return Slot.Empty;
}

class Matcher {
  matches: Match[] = [];
  pack: Parameter | null = null;
  readonly faults: ArgumentFault[] = [];
  private readonly slots: Slot[];
  private readonly positionalCount: number;
  private readonly variadic: Parameter | null;
  private readonly keywordVariadic: Parameter | null;
  private next = 0;
  private given = 0;
  private firstExcess: number | null = null;

  constructor(
    private readonly db: Program,
    private readonly parameters: readonly Parameter[],
    private readonly args: readonly CallArgument[],
  ) {
    this.slots = parameters.map(emptySlot);
    let count = 0;
    while (count < parameters.length && isPositional(parameters[count])) count++;
    this.positionalCount = count;
    this.variadic = parameters[count]?.kind === ParameterKind.Variadic ? parameters[count] : null;
    const last = parameters[parameters.length - 1];
    this.keywordVariadic = last?.kind === ParameterKind.KeywordVariadic ? last : null;
  }

  private add(argument: number, parameter: Parameter, part: Type | null, key: string | null = null): void {
    this.matches.push({ argument, parameter, part, key, repeats: false });
  }

  private addRepeating(argument: number, parameter: Parameter, part: Type): void {
    this.matches.push({ argument, parameter, part, key: null, repeats: true });
  }

  positional(argument: number, part: Type | null, slot = Slot.Filled): void {
    this.given++;
    if (this.next < this.positionalCount) {
      this.slots[this.next] = slot;
      this.add(argument, this.parameters[this.next++], part);
    } else if (this.variadic) this.add(argument, this.variadic, part);
    else this.firstExcess ??= argument;
  }

  starred(argument: number): void {
    const { db, args } = this;
    const { type } = args[argument];
    const following = args.filter(
      ({ kind }, index) => index > argument && kind === ArgumentKind.Positional,
    ).length;
    const { prefix, variable, suffix, certain } = spreadOf(db, type, following === 0);
    prefix.forEach((element, index) =>
      this.positional(argument, element, index < certain ? Slot.Filled : Slot.Uncertain),
    );
    if (!variable) return;
    const room = this.positionalCount - this.next;
    const isForwarded =
      isComponent(type, 'args') && this.variadic !== null && isComponent(this.variadic.type, 'args');
    // In `f(*values, last)`, the last parameter is left for `last` unless `*args` can take it.
    const end = this.positionalCount - (this.variadic ? 0 : following);
    for (; this.next < end && (isForwarded || !this.isNamed(this.next)); this.next++) {
      this.slots[this.next] = Slot.Filled;
      this.addRepeating(argument, this.parameters[this.next], variable);
    }
    if (this.variadic) {
      const pack =
        this.variadic.unpacked && type.kind === TypeKind.Instance ? type.cls.tuple?.variable : null;
      this.addRepeating(argument, this.variadic, isForwarded ? type : (pack ?? variable));
      for (const element of suffix) this.add(argument, this.variadic, element);
    } else if (suffix.length > room) {
      this.given += suffix.length;
      this.firstExcess ??= argument;
    }
  }

  /** A keyword argument names the positional parameter, so an unpacked one must stop short of it. */
  private isNamed(index: number): boolean {
    const parameter = this.parameters[index];
    return (
      parameter?.kind === ParameterKind.PositionalOrKeyword &&
      this.args.some(({ name }) => name === parameter.name)
    );
  }

  keyword(argument: number, name: string, part: Type | null, isRequired = true): void {
    const { parameters, slots } = this;
    const key = part && name;
    let positionalOnly = -1;
    for (let index = 0; index < parameters.length; index++) {
      const parameter = parameters[index];
      if (parameter.name !== name || isVariadic(parameter)) continue;
      if (parameter.kind === ParameterKind.PositionalOnly) {
        positionalOnly = index;
        continue;
      }
      // The same keyword twice is a syntax error, and has been reported as one.
      if (
        slots[index] !== Slot.Empty &&
        (key || this.args.findIndex((other) => other.name === name) === argument)
      )
        this.faults.push({ kind: 'repeated', argument, name });
      slots[index] = Slot.Filled;
      return this.add(argument, parameter, part, key);
    }
    if (this.keywordVariadic) {
      const { args } = this;
      const isRepeated = key && isRequired && args.some((other) => other.name === name);
      if (isRepeated) this.faults.push({ kind: 'repeated', argument, name });
      this.add(argument, this.keywordVariadic, part, key);
    } else if (positionalOnly >= 0) {
      slots[positionalOnly] = Slot.Filled;
      this.faults.push({ kind: 'positional-only', argument, name });
    } else this.faults.push({ kind: 'unknown-keyword', argument, name });
  }

  typedDict(argument: number, { fields, extraItems }: TypedDictSchema): void {
    for (const [name, { type, required }] of fields)
      if (type !== NEVER) this.keyword(argument, name, type, required);
    if (extraItems?.type === NEVER) return;
    if (extraItems) this.optionalKeywords(argument, extraItems.type);
    if (this.keywordVariadic)
      this.add(argument, this.keywordVariadic, extraItems?.type ?? objectType(this.db));
  }

  private optionalKeywords(argument: number, value: Type): void {
    this.parameters.forEach((parameter, index) => {
      if (this.slots[index] === Slot.Empty && takesKeyword(parameter) && parameter.defaultType)
        this.add(argument, parameter, value);
    });
  }

  mapping(argument: number): void {
    const { type, items, hasOnlyItems } = this.args[argument];
    const value = mappingItemsOf(this.db, type)?.[1] ?? UNKNOWN;
    this.parameters.forEach((parameter, index) => {
      if (this.slots[index] === Slot.Filled || !takesKeyword(parameter)) return;
      const item = items?.get(parameter.name ?? '');
      if (!item && hasOnlyItems && parameter.defaultType) return;
      this.slots[index] = Slot.Filled;
      this.addRepeating(argument, parameter, item ?? value);
    });
    if (!this.keywordVariadic) return;
    const isForwarded = isComponent(type, 'kwargs') && isComponent(this.keywordVariadic.type, 'kwargs');
    this.addRepeating(argument, this.keywordVariadic, isForwarded ? type : value);
  }

  finish(receivers: number): void {
    const { parameters, slots, variadic } = this;
    let missing: Parameter[] | null = null;
    let capacity = this.positionalCount;
    if (variadic?.unpacked) {
      const taken = this.matches.filter((match) => match.parameter === variadic);
      const { matches, pack, isShort, excess } = shareOut(this.db, variadic, taken);
      this.matches = [...this.matches.filter((match) => match.parameter !== variadic), ...matches];
      this.pack = pack;
      this.firstExcess ??= excess.at(0)?.argument ?? null;
      capacity += matches.length;
      if (isShort) missing = [variadic];
    }
    const { firstExcess } = this;
    if (firstExcess !== null) {
      const accepted = capacity - receivers;
      const counts =
        accepted < 0 ? { accepted: 0, given: this.given } : { accepted, given: this.given - receivers };
      this.faults.push({ kind: 'too-many', argument: firstExcess, ...counts });
    }
    for (let index = 0; index < parameters.length; index++) {
      const parameter = parameters[index];
      if (slots[index] !== Slot.Filled && !parameter.defaultType && !isVariadic(parameter))
        (missing ??= []).push(parameter);
    }
    if (missing) this.faults.push({ kind: 'missing', parameters: missing });
  }
}

function takesKeyword({ kind }: Parameter): boolean {
  return kind === ParameterKind.PositionalOrKeyword || kind === ParameterKind.KeywordOnly;
}

export function matchArguments(db: Program, overload: Overload, args: readonly CallArgument[]): Matching {
  const matcher = new Matcher(db, overload.signature.parameters, args);
  if (overload.receiver) matcher.positional(NO_ARGUMENT, overload.receiver);
  let mappings: number[] | null = null;
  for (let index = 0; index < args.length; index++) {
    const { kind, name, type } = args[index];
    if (name !== null) matcher.keyword(index, name, null);
    else if (kind === ArgumentKind.Positional) matcher.positional(index, null);
    else if (kind === ArgumentKind.Starred) matcher.starred(index);
    else {
      const schema = suppliedSchema(db, type);
      if (schema) matcher.typedDict(index, schema);
      else (mappings ??= []).push(index);
    }
  }
  // A mapping's keys are not known, so it fills whatever the others have left.
  if (mappings) for (const index of mappings) matcher.mapping(index);
  matcher.finish(overload.receiver ? 1 : 0);
  return { overload, matches: matcher.matches, faults: matcher.faults, pack: matcher.pack };
}
