/** What the bar under the views says of unsaved settings. */
import { structuredPatch } from 'diff';
import { SetupError } from '../../core/config/origin';
import { readText } from '../../core/files/file-system';
import { nodeFileSystem } from '../../core/files/node-file-system';
import { shownFrom } from '../../core/files/paths';
import type { Draft } from '../../core/inspect/settings/draft';
import { outermostRoot } from '../../core/project/setup';
import type { DraftState, TextLine } from '../contract/rules';
import type { Session } from './session';

const CONTEXT_LINES = 2;

export function diffLines(before: string, after: string): TextLine[] {
  const { hunks } = structuredPatch('', '', before, after, '', '', {
    context: CONTEXT_LINES,
    stripTrailingCr: true,
  });
  return hunks.flatMap(({ newStart, lines }, index) => {
    let number = newStart;
    const changed = lines
      .filter((line) => !line.startsWith('\\'))
      .map((line): TextLine => {
        const kind = line[0] === '+' ? 'added' : line[0] === '-' ? 'removed' : 'same';
        return { kind, number: kind === 'removed' ? null : number++, text: line.slice(1) };
      });
    return index === 0 ? changed : [{ kind: 'gap', number: null, text: '' } as const, ...changed];
  });
}

function alsoSaves({ current, saved, editor }: Draft, show: (path: string) => string): string[] {
  const [now, before] = [current.local, saved.local];
  const scripts = Object.entries(now.scripts).filter(([script, prefix]) => before.scripts[script] !== prefix);
  const local = [
    now.python !== before.python &&
      (now.python === null ? 'no environment of its own' : `the environment \`${now.python}\``),
    now.extraPaths.join() !== before.extraPaths.join() &&
      (now.extraPaths.length === 0 ? 'no extra path' : `the extra paths \`${now.extraPaths.join('`, `')}\``),
    ...scripts.map(([script, prefix]) => `the environment \`${show(prefix)}\` for \`${show(script)}\``),
  ];
  const editsBoth = current.text !== saved.text && current.ownText !== saved.ownText;
  return [
    ...(editsBoth ? [`Also edits \`[tool.tyscope]\` in \`${show(editor.target.ownFile)}\`.`] : []),
    ...editor.stubFiles(current).map(({ path }) => `Creates \`${show(path)}\`.`),
    ...local.flatMap((text) => (text ? [`Keeps ${text} in Tyscope’s settings on this machine.`] : [])),
  ];
}

function brokenFile(failure: unknown, show: (path: string) => string): DraftState['broken'] {
  if (!(failure instanceof SetupError) || failure.place === null) return null;
  const { file, line } = failure.place;
  const lines = (readText(nodeFileSystem, file) ?? '').split(/\r\n?|\n/).map((text, index): TextLine => {
    return { kind: index + 1 === line ? 'marked' : 'same', number: index + 1, text: text.slice(0, 200) };
  });
  return { path: show(file), lines: lines.slice(Math.max(0, line - 4), line + 2) };
}

export function describeDraft(session: Session): DraftState {
  const { draft, all } = session.projects;
  const root = all.length > 0 ? outermostRoot(all[0].setup) : nodeFileSystem.realPath(session.folder);
  const show = (path: string): string => shownFrom(nodeFileSystem.paths, root, path);
  const dirty = draft?.isDirty ? draft : null;
  const isOwnOnly =
    dirty !== null &&
    dirty.current.text === dirty.saved.text &&
    dirty.current.ownText !== dirty.saved.ownText;
  const part = isOwnOnly ? 'ownText' : 'text';
  return {
    file: draft && show(draft.editor.target[isOwnOnly ? 'ownFile' : 'file']),
    isDirty: dirty !== null,
    canUndo: draft?.canUndo ?? false,
    canRedo: draft?.canRedo ?? false,
    diff: dirty ? diffLines(dirty.saved[part], dirty.current[part]) : [],
    alsoSaves: dirty ? alsoSaves(dirty, show) : [],
    effect: dirty && session.effect(),
    conflicts: dirty?.conflicts ?? [],
    changes: dirty?.unsavedChanges ?? [],
    broken: brokenFile(session.failure, show),
  };
}
