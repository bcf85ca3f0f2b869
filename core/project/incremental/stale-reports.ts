/** Finds the reports that have read something which has since changed. In any doubt a report is stale. */
import type { AttributeSummary } from '../../checks/checker';
import type { FileReport } from '../../diagnostics/report';
import { Part, type Read } from '../../semantic/reads';
import type { ChangedParts } from './changed-parts';
import { type Differences, isOnDisk, type Ledger, NO_FILE } from './ledger';

/** The two states of the project, before the edits and after. */
export interface Versions {
  /** Null when either version of an edited file cannot be had. */
  changesIn(path: string): ChangedParts | null;
  summariesBefore(attributes: readonly Read[]): AttributeSummary[];
  summariesNow(attributes: readonly Read[]): AttributeSummary[];
}

/** `.Cart` for the part that is the attribute `.Cart.total`, or the body `.Cart.clear`. */
function classOf(part: string): string {
  return part.slice(1, part.lastIndexOf('.'));
}

class ChangedReads {
  readonly certain = new Set<number>();
  /** For each changed body that was read only to type attributes, the attributes of its class by their numbers. */
  readonly behindAttributes = new Map<number, ReadonlyMap<number, Read>>();

  constructor({ dependencies }: Ledger, { edited, rewired, questions }: Differences, versions: Versions) {
    for (const path of rewired) for (const [, number] of dependencies.partsOf(path)) this.certain.add(number);
    const reanswered = new Set(questions.map((question) => Part.Answer + question));
    for (const [part, number] of dependencies.partsOf(NO_FILE))
      if (reanswered.has(part)) this.certain.add(number);
    for (const { path } of edited) {
      const parts = dependencies.partsOf(path);
      // An installed file is read as a whole, and comparing its versions would tell nothing.
      const isReadInParts = parts.some(([part]) => part !== Part.Whole);
      const changes = isReadInParts ? versions.changesIn(path) : null;
      for (const [part, number] of parts) {
        if (changes?.has(part) === false) continue;
        if (changes === null || part[0] !== Part.BodyBehindAttribute) this.certain.add(number);
        else {
          const attributes = parts.filter(
            ([each]) => each[0] === Part.Attribute && classOf(each) === classOf(part),
          );
          this.behindAttributes.set(
            number,
            new Map(attributes.map(([each, at]) => [at, { path, part: each }])),
          );
        }
      }
    }
  }

  get isEmpty(): boolean {
    return this.certain.size + this.behindAttributes.size === 0;
  }

  /** Null when something in `reads` has changed. Otherwise the attributes among them that may have. */
  doubtsAbout(reads: readonly number[]): Map<number, Read> | null {
    const doubts = new Map<number, Read>();
    for (const number of reads) {
      if (this.certain.has(number)) return null;
      const attributes = this.behindAttributes.get(number);
      if (attributes === undefined) continue;
      for (const [attribute, read] of attributes) if (reads.includes(attribute)) doubts.set(attribute, read);
    }
    return doubts;
  }
}

/** An edit moves the places in its file. */
function pointsInto(report: FileReport, paths: ReadonlySet<string>): boolean {
  return report.findings.some(({ related }) => related?.some(({ path }) => paths.has(path)));
}

/** A report that stands although a method's body has changed gains the reads of the new body. */
export function staleReports(ledger: Ledger, differences: Differences, versions: Versions): string[] {
  const reports = [...ledger.entries].flatMap(([path, { report }]) => (report ? [{ path, report }] : []));
  // The bundled stubs and the checker's own imports are behind every type, so reading them is not recorded.
  if (!differences.rewired.every(isOnDisk)) return reports.map(({ path }) => path);

  const { dependencies } = ledger;
  const edited = new Set(differences.edited.map(({ path }) => path));
  const rewired = new Set(differences.rewired);
  const changed = new ChangedReads(ledger, differences, versions);
  const stale: string[] = [];
  const inDoubt = new Map<string, Map<number, Read>>();
  for (const { path, report } of reports) {
    const isTouched = edited.has(path) || rewired.has(path) || pointsInto(report, edited);
    if (!isTouched && changed.isEmpty && dependencies.has(path)) continue;
    const reads = isTouched ? null : dependencies.of(path);
    const doubts = reads && changed.doubtsAbout(reads);
    if (doubts === null) stale.push(path);
    else if (doubts.size > 0) inDoubt.set(path, doubts);
  }
  if (inDoubt.size === 0) return stale;

  // Most edits of a method leave the types of its attributes as they were.
  const attributes = new Map([...inDoubt.values()].flatMap((doubts) => [...doubts]));
  const before = versions.summariesBefore([...attributes.values()]);
  const now = versions.summariesNow([...attributes.values()]);
  const kept = new Map<number, readonly Read[]>();
  for (const [position, number] of [...attributes.keys()].entries()) {
    const { text, reads } = now[position];
    if (text !== null && text === before[position].text) kept.set(number, reads);
  }
  for (const [path, doubts] of inDoubt) {
    const numbers = [...doubts.keys()];
    if (!numbers.every((number) => kept.has(number))) stale.push(path);
    else
      dependencies.add(
        path,
        numbers.flatMap((number) => kept.get(number) ?? []),
      );
  }
  return stale;
}
