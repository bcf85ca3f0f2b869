/** Patterns in the settings that select no file, and what they probably mean. */
import { overrideSelector } from '../../config/configuration';
import type { Override } from '../../config/layer';
import { nearestName } from '../../config/nearest-name';
import { describeOrigin, type Origin } from '../../config/origin';
import { PathPattern } from '../../config/patterns';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { FileSelection } from '../../project/file-selection';
import { type ProjectSetup, showPath } from '../../project/setup';
import { advice, type Fix } from '../imports/fixes';
import type { CheckedProject, SetupFinding } from './finding';

interface PatternList {
  /** Where the list is written. */
  readonly origin: Origin;
  readonly texts: readonly string[];
  readonly kind: 'include' | 'exclude';
  readonly override: Override | null;
}

export interface UnmatchedPattern {
  readonly list: PatternList;
  readonly text: string;
  /** A pattern that matches what this one probably means. */
  readonly replacement: string | null;
}

/** Only the project's own: settings that it inherits, or the user's, are written for other folders too. */
function patternLists({ configuration, root }: ProjectSetup): PatternList[] {
  const listsIn = (
    origin: Origin,
    override: Override | null,
    textsOf: (kind: PatternList['kind']) => readonly string[],
  ): PatternList[] =>
    origin.source.kind === 'project' && origin.source.base === root
      ? (['include', 'exclude'] as const).map((kind) => ({
          origin: { ...origin, key: [...origin.key, kind] },
          texts: textsOf(kind),
          kind,
          override,
        }))
      : [];
  return [
    ...configuration.layers.flatMap(({ origin }) =>
      listsIn({ ...origin, key: ['src'] }, null, (kind) =>
        configuration.settings
          .list(`src.${kind}`)
          .flatMap((each) => (each.origin.source === origin.source ? [each.value] : [])),
      ),
    ),
    ...configuration.overrides.flatMap((override) =>
      listsIn(override.origin, override, (kind) => override[kind] ?? []),
    ),
  ];
}

/** The pattern with the first name that is not on the disk changed to a near one that is. */
function respelled({ root, machine: { fs } }: ProjectSetup, text: string): string | null {
  const names = text.split('/');
  const wrong = names.findIndex(
    (_, last) => fs.kindOf(fs.paths.join(root, ...names.slice(0, last + 1))) === null,
  );
  if (wrong < 0 || /[*?[]/.test(names[wrong])) return null;
  const siblings = [...(fs.list(fs.paths.join(root, ...names.slice(0, wrong)))?.keys() ?? [])];
  const near = nearestName(
    names[wrong],
    siblings.filter((name) => /^\w[\w.-]*$/.test(name)),
    1,
  );
  return near && names.map((name, at) => (at === wrong ? near : name)).join('/');
}

export function unmatchedPatterns(
  { setup, fileList }: CheckedProject,
  isAsked: (list: PatternList) => boolean = () => true,
): UnmatchedPattern[] {
  const { root, request, machine } = setup;
  const { fs } = machine;
  // A part of the project says nothing about the patterns for the rest.
  const apart = request.leaveOut ?? [];
  if (request.paths?.length || apart.some((path) => fs.kindOf(path) !== 'file')) return [];
  const files = [...fileList.files, ...apart];
  const selectsAny = (text: string): boolean => {
    const pattern = new PathPattern(text, root, fs.paths);
    return files.some((path) => pattern.covers(path, false));
  };
  // What it names may be there and be left out for another reason.
  const namesAny = (text: string): boolean => {
    const pattern = new PathPattern(text, root, fs.paths);
    const plain = text.replace(/(\/\*\*?)+$/, '');
    return (
      fs.kindOf(fs.paths.resolve(root, plain)) !== null ||
      fileList.skipped.some(({ path }) => pattern.covers(path, fs.kindOf(path) === 'directory'))
    );
  };
  const isBelowSomewhere = (text: string): boolean => {
    const pattern = new PathPattern(text, root, fs.paths);
    return new FileSelection(setup).folders().some((folder) => pattern.matches(folder, true));
  };
  return patternLists(setup)
    .filter(isAsked)
    .flatMap((list) =>
      list.texts.flatMap((text) => {
        if (text.startsWith('!') || selectsAny(text) || namesAny(text)) return [];
        const isSource = list.override === null && list.kind === 'include';
        const anywhere = /^(\*\*|\.\.|\/)/.test(text) ? null : `**/${text.replace(/^\.\//, '')}`;
        const isDeeper =
          anywhere !== null && (selectsAny(anywhere) || (isSource && isBelowSomewhere(anywhere)));
        // An exclusion is often written for what is not there yet, such as `build`, so a near name proves nothing.
        const replacement = isDeeper ? anywhere : list.kind === 'include' ? respelled(setup, text) : null;
        return replacement !== null || isSource ? [{ list, text, replacement }] : [];
      }),
    );
}

export function describeUnmatched(
  setup: ProjectSetup,
  { list, text, replacement }: UnmatchedPattern,
): string {
  const place = describeOrigin(list.origin, (path) => showPath(setup, path));
  const reason = replacement?.startsWith('**/') ? ', since a pattern starts at the project’s folder' : '';
  return `\`${text}\` (${place}) matches no file${reason}.${replacement === null ? '' : ` Did you mean \`${replacement}\`?`}`;
}

/** The diagnostics that the corrected pattern would exclude, or that its override would turn off. */
function countSilenced(
  { setup, diagnostics }: CheckedProject,
  { list, replacement }: UnmatchedPattern,
): number {
  const { override, kind } = list;
  if (replacement === null || (override === null) !== (kind === 'exclude')) return 0;
  const select = overrideSelector(
    setup.machine.fs.paths,
    { include: [replacement], exclude: override?.exclude ?? [] },
    setup.root,
  );
  const isSilenced = ({ tyRule }: Diagnostic): boolean =>
    override === null ||
    (tyRule !== 'invalid-syntax' &&
      override.rules.findLast(
        ({ rule }) => rule === 'all' || setup.ty.edition.rulesNamed(rule).some((named) => named === tyRule),
      )?.level === 'ignore');
  return diagnostics.filter(
    (diagnostic) => diagnostic.path !== null && isSilenced(diagnostic) && select(diagnostic.path).applies,
  ).length;
}

export function patternFindings(project: CheckedProject): SetupFinding[] {
  return unmatchedPatterns(project).map((unmatched) => {
    const { list, text, replacement } = unmatched;
    const fix: Fix =
      replacement === null
        ? advice('Correct the pattern, or remove it')
        : {
            kind: 'edit',
            title: `Change it to \`${replacement}\``,
            changes: [
              {
                kind: 'set',
                key: list.origin.key,
                value: list.texts.map((each) => (each === text ? replacement : each)),
              },
            ],
          };
    return {
      code: 'unmatched-pattern',
      title: 'A pattern matches nothing',
      summary: describeUnmatched(project.setup, unmatched),
      fixes: [fix],
      diagnostics: countSilenced(project, unmatched),
    };
  });
}
