import { printable } from '../../../core/diagnostics/formats/text';
import type { Machine } from '../../../core/files/file-system';
import {
  type CheckedProject,
  checkedProjectOf,
  examine,
  type SetupFinding,
} from '../../../core/inspect/doctor';
import { findMembers, plainMembers } from '../../../core/project/members';
import { Project } from '../../../core/project/project';
import { loadSetup, type ProjectRequest } from '../../../core/project/setup';
import type { DoctorJob } from '../jobs';
import { count, EXIT, type Terminal } from '../terminal';

const JSON_VERSION = 1;

/** A broken environment stops `check`. Here it is one of the things to find. */
function check(machine: Machine, request: ProjectRequest): CheckedProject {
  const project = new Project(machine, request, { useCache: true });
  const checked = checkedProjectOf(project);
  project.save();
  return checked;
}

function describe({ code, title, summary, fixes, diagnostics }: SetupFinding): string[] {
  const share = diagnostics > 0 ? `, ${count(diagnostics, 'diagnostic')}` : '';
  return [
    `${title} (${code}${share})`,
    `  ${summary}`,
    ...fixes.map((fix, index) => `  ${index + 1}. ${fix.title}`),
    '',
  ];
}

function closingLine(findings: readonly SetupFinding[], total: number): string {
  if (findings.length === 0) return 'Nothing is wrong with the set-up.';
  const explained = Math.min(
    total,
    findings.reduce((sum, { diagnostics }) => sum + diagnostics, 0),
  );
  const share = explained > 0 ? `, behind ${explained} of ${count(total, 'diagnostic')}` : '';
  return `Found ${count(findings.length, 'problem')} with the set-up${share}.`;
}

export function runDoctor(
  machine: Machine,
  { request, allProjects, json }: DoctorJob,
  terminal: Terminal,
): number {
  const members = (allProjects ? findMembers : plainMembers)(loadSetup(machine, request));
  const projects = members.map((member) => check(machine, member.request));
  const findings = examine(projects).map(({ finding }) => finding);
  const total = projects.reduce((sum, { diagnostics }) => sum + diagnostics.length, 0);
  const lines = json
    ? [JSON.stringify({ version: JSON_VERSION, findings }, null, 2)]
    : [...findings.flatMap(describe), closingLine(findings, total)].map(printable);
  terminal.out(`${lines.join('\n')}\n`);
  return findings.length > 0 ? EXIT.failure : EXIT.success;
}
