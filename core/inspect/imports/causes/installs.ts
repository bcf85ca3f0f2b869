/** Causes that lie in a declared dependency: it is not installed, is kept out, or has another version. */
import { RETIRED_STUBS, type RetiredStubs } from '../../../../typeshed/third-party';
import {
  allowsVersion,
  type Dependency,
  evaluateMarker,
  roleOfFile,
} from '../../../environment/dependencies';
import { normalizeName } from '../../../environment/distributions';
import { addForDevelopment, installCommand, pipInstall, requirementWord } from '../../../environment/install';
import { describeSource, showPath } from '../../../project/setup';
import { formatVersion } from '../../../syntax/python-version';
import { addRoot, advice, allowImport, command, type Fix, install, PICK_ENVIRONMENT } from '../fixes';
import type { Provider } from './declared';
import type { Evidence } from './evidence';
import type { Answer, Cause, Question } from './question';

/** Such as "The extra `fast` in `pyproject.toml` names `moss`". */
function describeDeclaration({ setup }: Evidence, { name, file, part, through }: Dependency): string {
  const place = `\`${showPath(setup, file)}\``;
  const source = part ? `The ${part.kind} \`${part.name}\` in ${place}` : place;
  return through === null
    ? `${source} names \`${name}\``
    : `${source} names \`${through}\`, which brings in \`${name}\``;
}

function describeProvider(question: Question, { dependency, isGuess, depth, memberRoot }: Provider): string {
  const declaration = describeDeclaration(question.evidence, dependency);
  const held = question.prefix(Math.max(depth, 1));
  if (memberRoot !== null)
    return `\`${held}\` is in ${question.show(memberRoot)}, and belongs to the workspace's member \`${dependency.name}\``;
  if (normalizeName(held) === dependency.name || depth > question.parts.length) return declaration;
  return `${declaration} (${isGuess ? 'by its name, ' : ''}the distribution of \`${held}\`)`;
}

/** A sentence for a module that no declared dependency is known to hold, or nothing. */
export function describeUnknownNeeds(evidence: Evidence): string {
  return evidence.declared().mayBringMore() ? ' A dependency that is not installed yet may bring it in.' : '';
}

export function installFix(evidence: Evidence, purpose: string, dependencies: readonly Dependency[]): Fix {
  const found = installCommand(evidence.declared().site(), dependencies);
  const file = showPath(evidence.setup, dependencies[0].file);
  return found
    ? install(purpose, found)
    : advice(`Install what \`${file}\` declares, with the tool that reads it`);
}

/** The stubs that typeshed has for a module. Of several, those for the distribution that is installed. */
export function typeshedStubs(evidence: Evidence, module: string): string | undefined {
  const all = evidence.moduleNames().stubsFor(module);
  const has = (name: string): boolean =>
    evidence.distributions().some((each) => each.name === normalizeName(name));
  const isStillNeeded = ({ name, modules, untypedVersions }: RetiredStubs): boolean =>
    modules.includes(module) &&
    evidence
      .distributions()
      .some((each) => each.name === normalizeName(name) && allowsVersion(untypedVersions, each.version));
  const fitting =
    (all.length === 1 ? all[0] : all.find(({ name }) => has(name))) ?? RETIRED_STUBS.find(isStillNeeded);
  return fitting && !has(fitting.stubs) ? fitting.stubs : undefined;
}

/** Nothing while there is no environment to put them in. */
export function stubsFixes(
  evidence: Evidence,
  purpose: string,
  stubs: readonly (string | undefined)[],
): Fix[] {
  const site = evidence.declared().site();
  const names = stubs.filter((name) => name !== undefined);
  return site.environment && names.length > 0 ? [install(purpose, addForDevelopment(site, names))] : [];
}

export const notInstalled: Cause = (question) => {
  const { evidence, setup } = question;
  const provider = question.missingProvider;
  if (provider === null || provider.isKeptOut) return null;
  const { dependency, memberRoot } = provider;
  const environment = evidence.declared().ownEnvironment();
  const lack = environment
    ? `It is not installed in ${question.show(environment.prefix)}`
    : 'The project has no environment';
  return {
    summary: `${describeProvider(question, provider)}. ${lack}.`,
    subject: dependency.name,
    needs: { dependency },
    fixes: [
      installFix(evidence, 'Install it', [dependency]),
      ...(memberRoot === null ? [] : [addRoot(setup, memberRoot)]),
      PICK_ENVIRONMENT,
    ],
  };
};

/** A backport for an older Python, or a package for another platform. */
export const excludedByMarker: Cause = (question) => {
  const { evidence, setup, module } = question;
  const provider = question.missingProvider;
  if (!provider?.isKeptOut) return null;
  const { dependency } = provider;
  const declared = evidence.declared();
  const here = declared.markerEnvironment();
  const start = `${describeProvider(question, provider)}, but only where \`${dependency.marker}\`.`;
  const holdsFor = (version: number): boolean =>
    evaluateMarker(dependency.marker ?? '', { ...here, version }) !== false;
  const isForOtherPython = Array.from({ length: 20 }, (_, minor) => 300 + minor).some(holdsFor);
  const allow = allowImport(`${question.prefix(Math.max(provider.depth, 1))}.**`);
  if (!isForOtherPython) {
    const isForOtherSystem = /sys.platform|platform_system|os.name/.test(dependency.marker ?? '');
    const fact = isForOtherSystem ? `This machine is \`${here.platform}\`` : 'That does not hold for CPython';
    return {
      summary: `${start} ${fact}, so no install brings it.`,
      subject: dependency.name,
      fixes: [
        ...stubsFixes(evidence, 'Install its stubs', [typeshedStubs(evidence, module)]),
        ...(isForOtherSystem ? [advice('Import it only under a test of `sys.platform`')] : []),
        allow,
      ],
    };
  }
  const environment = declared.ownEnvironment();
  const python = environment
    ? `${question.show(environment.prefix)} has Python ${formatVersion(here.version)}, so no install brings it`
    : `An environment with Python ${formatVersion(here.version)} would not get it`;
  const target = `the code is checked for ${formatVersion(setup.version.value)}, from ${describeSource(setup, setup.version)}`;
  const isCheckedFor = holdsFor(setup.version.value);
  const anyway = environment && isCheckedFor && !dependency.isDirect;
  return {
    summary: `${start} ${python}${isCheckedFor ? `, while ${target}` : ''}.`,
    subject: dependency.name,
    fixes: [
      ...(anyway
        ? [
            command(
              'Install it all the same',
              pipInstall(declared.site(), [requirementWord(dependency)]).command,
            ),
          ]
        : []),
      isCheckedFor
        ? {
            ...PICK_ENVIRONMENT,
            title: `Pick an environment with Python ${formatVersion(setup.version.value)}`,
          }
        : advice('Import it only under a test of `sys.version_info`'),
      allow,
    ],
  };
};

/** The package is there without the module or the name, in a version that the project rules out. */
export function wrongVersion(question: Question): Answer | null {
  const { evidence } = question;
  const provider = question.provider();
  if (!provider?.installed || provider.isKeptOut || provider.memberRoot !== null) return null;
  const { dependency, installed } = provider;
  // The pins in `docs/requirements.txt` are for the environment that builds the documentation.
  if (dependency.installer === 'requirements' && roleOfFile(question.fs.paths, dependency) === 'aside')
    return null;
  if (dependency.specifier === '' || allowsVersion(dependency.specifier, installed.version) !== false)
    return null;
  return {
    summary: `${describeDeclaration(evidence, dependency)} as \`${dependency.specifier}\`, but version ${installed.version} is installed, which has no \`${question.missing}\`.`,
    subject: dependency.name,
    needs: { dependency },
    fixes: [installFix(evidence, 'Install the declared version', [dependency])],
  };
}
