import { suggestion } from '../../../core/config/nearest-name';
import { SetupError } from '../../../core/config/origin';
import { type Edition, LATEST, SPECIFICATION } from '../../../core/diagnostics/edition';
import { listedRuleMarkdown } from '../../../core/diagnostics/listed-rule-docs';
import type { Machine } from '../../../core/files/file-system';
import { loadSetup, type ProjectRequest, trySetup } from '../../../core/project/setup';
import type { ExplainJob } from '../jobs';
import { EXIT, type Terminal } from '../terminal';

/** Documentation can be read in a project whose settings are broken. */
function editionOf(machine: Machine, request: ProjectRequest): Edition {
  const setup = (request.tyVersion === undefined ? trySetup : loadSetup)(machine, request);
  return setup?.ty.edition ?? SPECIFICATION;
}

/** An old name stands for all that it became. A later one is explained as the latest ty has it. */
function namesFor(rule: string | null, edition: Edition): [names: string[], edition: Edition] {
  if (rule === null) return [edition.names, edition];
  if (edition.statusOf(rule) === 'unknown')
    throw new SetupError(`There is no rule \`${rule}\`.${suggestion(rule, edition.names)}`);
  return edition.statusOf(rule) === 'later'
    ? [LATEST.spellingsOf(rule), LATEST]
    : [edition.spellingsOf(rule), edition];
}

export function runExplain(
  machine: Machine,
  { request, rule, format }: ExplainJob,
  terminal: Terminal,
): number {
  const own = editionOf(machine, request);
  // Programs read the JSON, so its names change only when the user names a version.
  const [names, edition] = namesFor(rule, format === 'json' && !own.isNamed ? SPECIFICATION : own);
  const entries = names
    .flatMap((name) => edition.listed(name) ?? [])
    .map((listed) => ({
      name: listed.name,
      summary: listed.summary,
      default_level: listed.defaultLevel,
      documentation: listedRuleMarkdown(listed, edition),
    }));
  const text =
    format === 'json'
      ? JSON.stringify(rule === null ? entries : entries[0], null, 2)
      : entries.map(({ documentation }) => documentation).join('\n\n');
  terminal.out(`${text}\n`);
  return EXIT.success;
}
