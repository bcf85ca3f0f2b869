/** Applies a file's suppression comments, and finds those that do nothing. */
import { suggestion } from '../../config/nearest-name';
import type { Span } from '../../syntax/ast';
import { countedRule, type PlacedFinding } from '../diagnostic';
import { describeOutdated, type Edition, successorsOf } from '../edition';
import { isRuleName, type RuleName } from '../registry';
import { type Directive, EVERY_RULE, NO_RULE, type Target, TY_PREFIX } from './directives';

interface Candidate {
  readonly directive: Directive;
  readonly target: Target;
}

/** Lower is closer: the whole file, then a comment on the first line, then on the last; a narrow reach before a wide one. */
function distance({ reach }: Directive, { start, end }: Span): number {
  if (reach === null) return 0;
  const width = reach.end - reach.start + 1;
  if (reach.start <= start && start < reach.end) return width;
  return reach.start <= end && end <= reach.end ? width + 2 ** 32 : Infinity;
}

const WHOLE_FILE = -1;

/** Comments are filed under the blocks of text that they reach, so a finding meets only those near it. */
function blockOf(offset: number): number {
  return offset >> 9;
}

function unusedRule({ kind }: Directive): RuleName {
  return kind === 'type' ? 'unused-type-ignore-comment' : 'unused-ignore-comment';
}

function formerRangeOf({ formerRange }: Directive): Pick<PlacedFinding, 'formerRange'> {
  return formerRange ? { formerRange } : {};
}

class Suppressor {
  private readonly used = new Set<Target>();
  private readonly candidates: readonly Candidate[];
  private readonly byBlock = new Map<number, Candidate[]>();

  constructor(
    private readonly directives: readonly Directive[],
    private readonly edition: Edition,
    private readonly isEnabled: (rule: RuleName) => boolean,
  ) {
    this.candidates = directives.flatMap((directive) =>
      directive.targets.map((target) => ({ directive, target })),
    );
    for (const candidate of this.candidates) {
      const { reach } = candidate.directive;
      const [first, last] = reach ? [blockOf(reach.start), blockOf(reach.end)] : [WHOLE_FILE, WHOLE_FILE];
      for (let block = first; block <= last; block++) {
        const near = this.byBlock.get(block) ?? [];
        near.push(candidate);
        this.byBlock.set(block, near);
      }
    }
  }

  apply(findings: readonly PlacedFinding[]): PlacedFinding[] {
    const kept = findings.filter((finding) => this.survives(finding));
    const problems = [
      ...this.directives.flatMap((directive) => directive.problems),
      ...this.candidates.flatMap((candidate) => this.nameProblem(candidate, kept) ?? []),
    ].filter((finding) => this.survives(finding));
    return [...kept, ...problems, ...this.blanketComments(), ...this.unusedComments()];
  }

  /** After `apply`, the comments of which all or part would be reported as unused. */
  unusedDirectives(): Directive[] {
    return this.directives.filter(
      (directive) => this.isEnabled(unusedRule(directive)) && this.unusedParts(directive).length > 0,
    );
  }

  private survives(finding: PlacedFinding): boolean {
    const { range } = finding;
    const rule = countedRule(finding, this.edition);
    if (range === null) return true;
    if (rule === 'keeps-comments') {
      for (const { directive, target } of this.near(range))
        if (directive.kind !== 'tyscope' && distance(directive, range) < Infinity) this.used.add(target);
      return false;
    }
    if (!isRuleName(rule)) return true;
    const fits = ({ name }: Target): boolean =>
      name === EVERY_RULE || this.edition.rulesNamed(name).includes(rule);
    return this.isEnabled(rule) && !this.suppress(range, fits);
  }

  private near({ start, end }: Span): Candidate[] {
    return [WHOLE_FILE, blockOf(start), blockOf(end)].flatMap((block) => this.byBlock.get(block) ?? []);
  }

  /** ty does not see our own comments, so the nearest of its comments is in use beside the nearest of ours. */
  private suppress(span: Span, fits: (target: Target) => boolean): boolean {
    if (this.candidates.length === 0) return false;
    const nearest = new Map<boolean, { target: Target; away: number }>();
    for (const { directive, target } of this.near(span)) {
      const isOurs = directive.kind === 'tyscope';
      const away = distance(directive, span);
      if (away < (nearest.get(isOurs)?.away ?? Infinity) && fits(target))
        nearest.set(isOurs, { target, away });
    }
    for (const { target } of nearest.values()) this.used.add(target);
    return nearest.size > 0;
  }

  /** `shown` are the findings that no comment suppresses. Those of them that an old name was meant for get their names. */
  private nameProblem(
    { directive, target }: Candidate,
    shown: readonly PlacedFinding[],
  ): PlacedFinding | null {
    const { name, range } = target;
    const { edition } = this;
    const status = name === EVERY_RULE || name === NO_RULE ? 'current' : edition.statusOf(name);
    if (status === 'current' || status === 'later') return null;
    const origin = directive.kind === 'tyscope' && { isBeyondTy: true as const };
    if (status === 'unknown') {
      const message = `Unknown rule \`${name}\`.${suggestion(name, edition.names)}`;
      return { rule: 'unknown-rule-in-ignore-comment', message, range, ...origin };
    }
    const isMeant = (rule: RuleName): boolean =>
      shown.some(
        (each) => each.rule === rule && each.range !== null && distance(directive, each.range) < Infinity,
      );
    const meant = [...edition.rulesNamed(name), ...successorsOf(name).filter(isMeant)];
    const prefix = directive.kind === 'type' ? TY_PREFIX : '';
    const names = [...new Set(meant.map((rule) => edition.nameOf(rule)))];
    const isRenamed = status === 'renamed';
    // ty marks a renamed rule without its prefix, and an unknown one with it.
    const skipped = isRenamed ? prefix.length : 0;
    return {
      rule: isRenamed ? 'renamed-rule-in-ignore-comment' : 'unknown-rule-in-ignore-comment',
      message: describeOutdated(name, edition),
      range: { ...range, start: range.start + skipped, column: range.column + skipped },
      ...(names.length > 0 && {
        respelling: names
          .map((each) => prefix + each)
          .join(', ')
          .slice(skipped),
      }),
      ...origin,
    };
  }

  /** A name that the edition lacks is there for another release of ty, whose findings are not ours to judge. */
  private canBeUnused({ name }: Target): boolean {
    const status = this.edition.statusOf(name);
    return name === EVERY_RULE || name === NO_RULE || status === 'current' || status === 'renamed';
  }

  private blanketComments(): PlacedFinding[] {
    const rule = 'blanket-ignore-comment';
    if (!this.isEnabled(rule)) return [];
    return this.candidates
      .filter(({ directive, target }) => directive.kind === 'ty' && target.name === EVERY_RULE)
      .filter(({ target }) => !this.suppress(target.range, (other) => other.name === rule))
      .map(({ directive, target }) => ({
        rule,
        range: target.range,
        ...formerRangeOf(directive),
        message: 'This `ty: ignore` comment names no rule',
      }));
  }

  private unusedComments(): PlacedFinding[] {
    const enabled = this.directives.filter((directive) => this.isEnabled(unusedRule(directive)));
    for (const directive of enabled) {
      const excuses = [unusedRule(directive), 'unused-ignore-comment'];
      for (const target of directive.targets) {
        const isExcuse = (other: Target): boolean => other !== target && excuses.includes(other.name);
        if (!this.used.has(target) && this.canBeUnused(target) && this.suppress(target.range, isExcuse))
          this.used.add(target);
      }
    }
    return enabled.flatMap((directive) => this.unusedParts(directive));
  }

  /** One finding for each run of unused rules, or for the whole comment. */
  private unusedParts(directive: Directive): PlacedFinding[] {
    const { kind, targets } = directive;
    const rule = unusedRule(directive);
    const origin = kind === 'tyscope' && { isBeyondTy: true as const };
    const runs: Target[][] = [[]];
    for (const target of targets) {
      if (this.used.has(target) || !this.canBeUnused(target)) runs.push([]);
      else runs[runs.length - 1].push(target);
    }
    if (runs.length === 1 && targets.length > 0 && !directive.hasOtherCodes)
      return [
        {
          rule,
          range: directive.range,
          ...formerRangeOf(directive),
          message: `This \`${kind}: ignore\` comment suppresses nothing`,
          ...origin,
        },
      ];
    return runs
      .filter((run) => run.length > 0)
      .map((run) => {
        const { end, endColumn } = run[run.length - 1].range;
        const names = run.map((target) => `\`${target.name}\``).join(' or ');
        const message = `This \`${kind}: ignore\` comment suppresses no ${names}`;
        return { rule, range: { ...run[0].range, end, endColumn }, message, ...origin };
      });
  }
}

/** The findings of enabled rules that no comment suppresses, and the findings about the comments. */
export function applySuppressions(
  findings: readonly PlacedFinding[],
  directives: readonly Directive[],
  edition: Edition,
  isEnabled: (rule: RuleName) => boolean,
): PlacedFinding[] {
  return new Suppressor(directives, edition, isEnabled).apply(findings);
}

export function unusedDirectives(
  findings: readonly PlacedFinding[],
  directives: readonly Directive[],
  edition: Edition,
  isEnabled: (rule: RuleName) => boolean,
): Directive[] {
  const suppressor = new Suppressor(directives, edition, isEnabled);
  suppressor.apply(findings);
  return suppressor.unusedDirectives();
}
