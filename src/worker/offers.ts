/** Fixes as the app offers them: with what each would do, and whether it is already done. */
import { countImports, describeEffect, effectOfFix } from '../../core/inspect/imports/effects';
import type { Fix } from '../../core/inspect/imports/fixes';
import type { Remedy } from '../../core/inspect/imports/remedies';
import { type ProjectSetup, showPath } from '../../core/project/setup';
import type { Offer } from '../contract/imports';
import type { Session } from './session';

/** The draft is the first project's, so another's settings can be edited only from inside it. */
function reachableFixes(session: Session, setup: ProjectSetup, fixes: readonly Fix[]): readonly Fix[] {
  const needsSettings = ({ kind }: Fix): boolean => kind === 'edit' || kind === 'pick-environment';
  if (setup.root === session.project.setup.root || !fixes.some(needsSettings)) return fixes;
  const title = `Switch to \`${showPath(setup, setup.root)}\` to change its settings`;
  const first = fixes.findIndex(needsSettings);
  return fixes.flatMap((fix, position): Fix[] => {
    if (position === first) return [{ kind: 'open-project', title, folder: setup.root }];
    return needsSettings(fix) ? [] : [fix];
  });
}

export function offersOf(
  session: Session,
  setup: ProjectSetup,
  fixes: readonly Fix[],
  triesOut = true,
): Offer[] {
  const { draft, all } = session.projects;
  const project = all.find((each) => each.setup === setup) ?? session.project;
  return reachableFixes(session, setup, fixes).map((fix) => {
    if (draft === null || fix.kind !== 'edit') return { fix, effect: '', isApplied: false };
    const isApplied = draft.includes(fix.changes);
    const effect = triesOut && !isApplied ? effectOfFix(project, draft, fix) : null;
    return { fix, effect: effect ? describeEffect(effect) : '', isApplied };
  });
}

/** An install cannot be tried out, so its count is that of the imports which wait for it. */
export function offerOfRemedy(session: Session, { fix, cured }: Remedy): Offer {
  const [offer] = offersOf(session, session.project.setup, [fix]);
  return fix.kind === 'edit' ? offer : { ...offer, effect: `for ${countImports(cured.length)}` };
}
