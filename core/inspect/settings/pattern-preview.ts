/** The checked files that an override's patterns select, and what is wrong with a pattern. */
import { overrideSelector } from '../../config/configuration';
import { type Override, valueFault } from '../../config/layer';
import { OVERRIDE_SETTINGS } from '../../config/schema';
import type { Project } from '../../project/project';
import { showPath } from '../../project/setup';

const MAX_LISTED = 200;

export interface PatternNote {
  readonly list: 'include' | 'exclude';
  readonly pattern: string;
  /** An error keeps the pattern from being used at all. */
  readonly tone: 'error' | 'warning';
  readonly message: string;
  /** A pattern that matches what this one probably means. */
  readonly replacement: string | null;
}

export interface PatternPreview {
  readonly count: number;
  /** The first of them. */
  readonly files: readonly string[];
  readonly notes: readonly PatternNote[];
}

type Patterns = Pick<Override, 'include' | 'exclude'>;

function matching({ setup, fileList }: Project, patterns: Patterns, base: string): string[] {
  const select = overrideSelector(setup.machine.fs.paths, patterns, base);
  return fileList.files.filter((path) => select(path).applies);
}

function noteOn(
  project: Project,
  list: PatternNote['list'],
  pattern: string,
  base: string,
): PatternNote | null {
  const note = { list, pattern, replacement: null };
  const fault = valueFault(OVERRIDE_SETTINGS[list], [pattern], project.setup.ty.edition);
  if (fault)
    return {
      ...note,
      tone: 'error',
      message: fault.message.replace(/^.*`: (.)/, (_, first: string) => first.toUpperCase()),
    };
  const matchesAny = (text: string): boolean =>
    matching(project, { include: [text], exclude: [] }, base).length > 0;
  if (pattern.startsWith('!') || matchesAny(pattern)) return null;
  const replacement = `**/${pattern.replace(/^\.?\//, '')}`;
  return matchesAny(replacement)
    ? {
        ...note,
        tone: 'warning',
        message: 'Matches nothing, since a pattern starts at the project’s folder.',
        replacement,
      }
    : { ...note, tone: 'warning', message: 'Matches no checked file.' };
}

/** `base` is the folder that the patterns start from. One that is invalid is left out. */
export function previewPatterns(project: Project, patterns: Patterns, base: string): PatternPreview {
  const notes = (['include', 'exclude'] as const).flatMap((list) =>
    (patterns[list] ?? []).flatMap((pattern) => noteOn(project, list, pattern, base) ?? []),
  );
  const valid = (list: PatternNote['list']): string[] =>
    (patterns[list] ?? []).filter(
      (text) => !notes.some((note) => note.tone === 'error' && note.list === list && note.pattern === text),
    );
  const files = matching(
    project,
    { include: patterns.include && valid('include'), exclude: valid('exclude') },
    base,
  );
  return {
    count: files.length,
    files: files.slice(0, MAX_LISTED).map((path) => showPath(project.setup, path)),
    notes,
  };
}
