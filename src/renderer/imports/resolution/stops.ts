/** An import's way through the search paths, as the stops of a line that goes from top to bottom. */
import type { Step } from '../../../../core/inspect/imports/explain';
import type { Fix } from '../../../../core/inspect/imports/fixes';
import type { Change } from '../../../../core/inspect/settings/change';

export interface Look {
  readonly kind: 'look';
  readonly step: Step;
  /** 0 for a search path, and one more for each later part of the name, which is looked for inside the stop above. */
  readonly depth: number;
  /** The search does not come this far: it has ended at an earlier stop. */
  readonly isBeyond: boolean;
}

/** A search path that a fix would add. */
export interface Addition {
  readonly kind: 'addition';
  readonly path: string;
  readonly pathKind: Step['kind'];
  readonly fix: Fix;
}

export type Stop = Look | Addition;

/** In the order in which they are searched. */
const PATH_ORDER: readonly Step['kind'][] = [
  'extra',
  'first-party',
  'stdlib',
  'site-packages',
  'editable',
  'ancestor',
];

const depthOf = ({ module }: Step): number => module.split('.').length - 1;

function pathsAddedBy(change: Change): Pick<Addition, 'path' | 'pathKind'>[] {
  if (change.kind === 'append' && change.key === 'environment.root')
    return [{ path: change.value, pathKind: 'first-party' }];
  if (change.kind === 'append' && change.key === 'environment.extra-paths')
    return [{ path: change.value, pathKind: 'extra' }];
  if (
    change.kind === 'set' &&
    change.key.join('.') === 'environment.python' &&
    typeof change.value === 'string'
  )
    return [{ path: change.value, pathKind: 'site-packages' }];
  if (change.kind !== 'machine') return [];
  const { extraPaths, python } = change.settings;
  return [
    ...extraPaths.map((path) => ({ path, pathKind: 'extra' as const })),
    ...(python === null ? [] : [{ path: python, pathKind: 'site-packages' as const }]),
  ];
}

/** Each look, with the looks inside what it found directly after it. */
function nested(steps: readonly Step[]): Step[] {
  const ordered = steps.filter((step) => depthOf(step) === 0);
  for (const step of steps.filter((each) => depthOf(each) > 0)) {
    const outer = ordered.findLastIndex(
      ({ searchPath, module, outcome }) =>
        searchPath === step.searchPath && outcome === 'used' && step.module.startsWith(`${module}.`),
    );
    const next = ordered.findIndex(
      (other, index) => outer >= 0 && index > outer && depthOf(other) < depthOf(step),
    );
    ordered.splice(next < 0 ? ordered.length : next, 0, step);
  }
  return ordered;
}

export function stopsOf(steps: readonly Step[], fixes: readonly Fix[]): Stop[] {
  const looks = nested(steps);
  // A package or module ends the search for its part of the name; after a portion of a namespace package it goes on.
  const settled = looks.findLastIndex(
    ({ outcome, found }) => outcome === 'used' && /\.pyi?$/.test(found ?? ''),
  );
  const inside = looks.findIndex(
    (step, index) => index > settled && depthOf(step) <= depthOf(looks[settled] ?? step),
  );
  const end = settled < 0 || inside < 0 ? looks.length : inside;
  const stops: Stop[] = looks.map((step, index) => ({
    kind: 'look',
    step,
    depth: depthOf(step),
    isBeyond: index >= end,
  }));

  const searched = (path: string): boolean =>
    steps.some(({ searchPath }) => searchPath === path || searchPath.startsWith(`${path}/lib`));
  for (const fix of fixes) {
    for (const added of fix.kind === 'edit' ? fix.changes.flatMap(pathsAddedBy) : []) {
      if (searched(added.path) || stops.some((stop) => stop.kind === 'addition' && stop.path === added.path))
        continue;
      const rank = PATH_ORDER.indexOf(added.pathKind);
      const last = stops.findLastIndex(
        (stop) => PATH_ORDER.indexOf(stop.kind === 'look' ? stop.step.kind : stop.pathKind) <= rank,
      );
      stops.splice(last + 1, 0, { kind: 'addition', ...added, fix });
    }
  }
  return stops;
}
