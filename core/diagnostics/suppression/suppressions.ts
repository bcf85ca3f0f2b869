/** Applies a file's suppression comments, and finds those that do nothing. */
import type { Span } from '../../syntax/ast';
import type { PlacedFinding } from '../diagnostic';
import type { Edition } from '../edition';
import { isRuleName, type RuleName } from '../registry';
import type { Directive, Target } from './directives';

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
  return kind === 'ty' ? 'unused-ignore-comment' : 'unused-type-ignore-comment';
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
    const problems = this.directives.flatMap((directive) => directive.problems);
    const kept = [...findings, ...problems].filter(({ rule, range }) => {
      if (!isRuleName(rule) || range === null) return true;
      return (
        this.isEnabled(rule) &&
        !this.suppress(
          range,
          (target) => target.rule === 'all' || this.edition.rulesNamed(target.rule).includes(rule),
        )
      );
    });
    return [...kept, ...this.blanketComments(), ...this.unusedComments()];
  }

  private suppress(span: Span, fits: (target: Target) => boolean): boolean {
    let nearest: Target | null = null;
    let least = Infinity;
    const blocks = [WHOLE_FILE, blockOf(span.start), blockOf(span.end)];
    for (const { directive, target } of blocks.flatMap((block) => this.byBlock.get(block) ?? [])) {
      const away = distance(directive, span);
      if (away < least && fits(target)) [nearest, least] = [target, away];
    }
    if (nearest) this.used.add(nearest);
    return nearest !== null;
  }

  private blanketComments(): PlacedFinding[] {
    const rule = 'blanket-ignore-comment';
    if (!this.isEnabled(rule)) return [];
    return this.candidates
      .filter(({ directive, target }) => directive.kind === 'ty' && target.rule === 'all')
      .filter(({ target }) => !this.suppress(target.range, (other) => other.rule === rule))
      .map(({ target }) => ({
        rule,
        range: target.range,
        message: 'This `ty: ignore` comment names no rule',
      }));
  }

  private unusedComments(): PlacedFinding[] {
    const enabled = this.directives.filter((directive) => this.isEnabled(unusedRule(directive)));
    for (const directive of enabled) {
      const excuses = [unusedRule(directive), 'unused-ignore-comment'];
      for (const target of directive.targets) {
        const isExcuse = (other: Target): boolean => other !== target && excuses.includes(other.rule);
        if (!this.used.has(target) && this.suppress(target.range, isExcuse)) this.used.add(target);
      }
    }
    return enabled.flatMap((directive) => this.unusedParts(directive));
  }

  /** One finding for each run of unused rules, or for the whole comment. */
  private unusedParts(directive: Directive): PlacedFinding[] {
    const { kind, targets } = directive;
    const rule = unusedRule(directive);
    const runs: Target[][] = [[]];
    for (const target of targets) {
      if (this.used.has(target)) runs.push([]);
      else runs[runs.length - 1].push(target);
    }
    if (runs.length === 1 && targets.length > 0 && !directive.hasOtherCodes)
      return [
        { rule, range: directive.range, message: `This \`${kind}: ignore\` comment suppresses nothing` },
      ];
    return runs
      .filter((run) => run.length > 0)
      .map((run) => {
        const { end, endColumn } = run[run.length - 1].range;
        const names = run.map((target) => `\`${target.rule}\``).join(' or ');
        const message = `This \`${kind}: ignore\` comment suppresses no ${names}`;
        return { rule, range: { ...run[0].range, end, endColumn }, message };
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
