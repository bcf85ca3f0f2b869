/** What can go wrong with the bases of a class, whether a statement or a call makes it. */
import { NodeKind } from '../../syntax/ast';
import type * as ast from '../../syntax/ast';
import { display } from '../../types/display';
import { knownInstance } from '../../types/known';
import { TypeKind, type ClassInfo, type Type } from '../../types/model';
import { isAssignable } from '../../types/relations';
import { tupleType } from '../../types/tuples';
import { callDunder, positional } from '../calls';
import { relatedPlace, report, type Context } from '../context';
import type { Program } from '../program';
import { baseEntries, explicitBases, inheritanceCycle, isForm, type BaseEntry } from './bases';
import { isFinalClass } from './class-decorators';
import { keywordOf } from './class-info';
import { isEnumClass } from './enums';
import { inheritedLayouts } from './layout';
import { metaclassResolution } from './metaclass';
import { ancestryOf, mroKey } from './mro';
import { moved } from '../extents';

function quoted(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(', ');
}

/** Python would accept the value, but it names no one class whose members could be searched. */
function mayBeValidBase(db: Program, value: Type): boolean {
  if (isAssignable(db, value, knownInstance(db, 'builtins.type'))) return true;
  const bases = tupleType(db, [], knownInstance(db, 'builtins.type'));
  const entries = callDunder(db, value, '__mro_entries__', [positional(bases)]);
  return (
    entries !== null &&
    !entries.failure &&
    !entries.possiblyMissing &&
    isAssignable(db, entries.returnType, bases)
  );
}

function checkBase(cx: Context, info: ClassInfo, { node, value, base }: BaseEntry): void {
  const { db } = cx;
  const isStatement = info.node.kind === NodeKind.ClassDef;
  if (base?.kind === TypeKind.Class && isFinalClass(db, base.info)) {
    const reason = isEnumClass(db, base.info) ? 'an enum with members' : 'final';
    report(
      cx,
      'subclass-of-final-class',
      node,
      `\`${base.info.name}\` is ${reason} and cannot have subclasses`,
    );
  } else if (isStatement && isForm(value, 'typing.Generic')) {
    report(cx, 'invalid-base', node, '`Generic` needs type variables in square brackets to be a base');
  } else if (!base && mayBeValidBase(db, value)) {
    report(
      cx,
      isStatement ? 'unsupported-base' : 'unsupported-dynamic-base',
      node,
      `The base \`${display(db, value)}\` is not one known class, so what \`${info.name}\` inherits is unknown`,
    );
  } else if (!base) {
    report(cx, 'invalid-base', node, `A base must be a class, not \`${display(db, value)}\``);
  }
}

function reportDuplicates(cx: Context, info: ClassInfo, at: ast.Span): void {
  const { db } = cx;
  const bases = explicitBases(db, info);
  const keys = bases.map(mroKey);
  const entries = baseEntries(db, info);
  bases.forEach((base, index) => {
    const repeat = keys.indexOf(keys[index], index + 1);
    if (base.kind === TypeKind.Dynamic || repeat < 0 || keys.indexOf(keys[index]) < index) return;
    const name = base.kind === TypeKind.Class ? base.info.name : base.name;
    report(cx, 'duplicate-base', at, `\`${name}\` is listed more than once among the bases`, {
      related: [relatedPlace(cx.file, entries[repeat].node, 'Listed again here')],
    });
  });
}

function reportInconsistency(cx: Context, info: ClassInfo, at: ast.Span): void {
  const entries = baseEntries(cx.db, info);
  const generic = entries.findIndex(({ base }) => isForm(base, 'typing.Generic'));
  const bases = quoted(entries.map(({ value }) => display(cx.db, value)));
  report(cx, 'inconsistent-mro', at, `No method resolution order agrees with the bases ${bases}`, {
    hints: [
      generic >= 0 && generic < entries.length - 1
        ? 'Move `Generic[...]` to the end of the bases.'
        : 'A class must come before its own bases, and all bases must agree on the order of the classes that they share.',
    ],
  });
}

function checkMetaclass(cx: Context, info: ClassInfo, at: ast.Span): void {
  const { db } = cx;
  const { fault } = metaclassResolution(db, info);
  if (fault?.kind === 'conflict') {
    const names = `\`${fault.first.info.name}\` and \`${fault.second.info.name}\``;
    report(
      cx,
      'conflicting-metaclass',
      moved(info.node, at),
      `\`${info.name}\` needs the metaclasses ${names}, and neither derives from the other`,
    );
  } else if (fault) {
    const problem = fault.kind === 'generic' ? 'depends on a type variable' : 'is not callable';
    report(
      cx,
      'invalid-metaclass',
      keywordOf(info.node, 'metaclass') ?? at,
      `The metaclass \`${display(db, fault.value)}\` ${problem}`,
    );
  }
}

function checkLayout(cx: Context, info: ClassInfo, at: ast.Span): void {
  const layouts = inheritedLayouts(cx.db, info);
  if (layouts.length < 2) return;
  const names = quoted(layouts.map(({ name }) => name));
  report(
    cx,
    'instance-layout-conflict',
    at,
    `The instances of ${names} are laid out differently in memory, so no class can inherit from them all`,
  );
}

/** `at` is the header of the statement, or the call. */
export function checkInheritance(cx: Context, info: ClassInfo, at: ast.Span): void {
  const { db } = cx;
  const cycle = inheritanceCycle(db, info);
  if (cycle === 'own' || (cycle && info.node.kind === NodeKind.Call)) {
    const problem = cycle === 'own' ? 'inherits from itself' : 'has a base that inherits from itself';
    report(cx, 'cyclic-class-definition', at, `\`${info.name}\` ${problem}`);
  }
  if (cycle) return;
  for (const entry of baseEntries(db, info)) checkBase(cx, info, entry);
  const { fault } = ancestryOf(db, info);
  if (fault === 'duplicate-base')
    reportDuplicates(cx, info, info.node.kind === NodeKind.ClassDef ? moved(info.node.name, at) : at);
  else if (fault === 'inconsistent') reportInconsistency(cx, info, at);
  else if (!fault) checkLayout(cx, info, at);
  checkMetaclass(cx, info, at);
}
