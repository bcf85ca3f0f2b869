/** Causes for which Python may well find the module, in a place that no checker reads. */
import { HOSTED_MODULES } from '../../../environment/dependencies/well-known-modules';
import { basePackages, readVenvConfig, userPackages } from '../../../environment/python-environment';
import { addExtraPath, addOverlayStub, advice } from '../fixes';
import { describeUnknownNeeds, stubsFixes, typeshedStubs } from './installs';
import type { Answer, Cause, Question } from './question';

export const inArchive: Cause = (question) => {
  const { evidence, parts, setup, module, fs } = question;
  const added = question.pathAdditions.filter(({ path }) => fs.kindOf(path) === 'file');
  const stem = parts.join('/');
  const endings = ['.py', '.pyc', '/__init__.py', '/__init__.pyc'];
  const archive = [...evidence.archives(), ...added].find(({ path }) =>
    endings.some((ending) => evidence.namesInArchive(path).has(stem + ending)),
  );
  if (archive === undefined) return null;
  return {
    summary: `\`${module}\` is in the archive ${question.show(archive.path)}. Python imports from archives, but type checkers do not.`,
    subject: fs.paths.basename(archive.path),
    fixes: [
      advice('Install it as plain files, or unpack it and add the folder to the extra paths'),
      addOverlayStub(setup, module),
      question.allow(),
    ],
  };
};

function inHost(question: Question): Answer | null {
  const { evidence, parts, module } = question;
  if (question.reached !== null || !Object.hasOwn(HOSTED_MODULES, parts[0])) return null;
  return {
    summary: `\`${parts[0]}\` is provided by ${HOSTED_MODULES[parts[0]]}, to the Python that runs inside it.`,
    fixes: [
      ...stubsFixes(evidence, 'Install its stubs', [typeshedStubs(evidence, module)]),
      question.allow(),
    ],
  };
}

function inOtherSite(question: Question): Answer | null {
  const { setup, fs, module, evidence } = question;
  const { environment, machine } = setup;
  if (!environment?.version || question.isBlocked) return null;
  const user = userPackages(machine, environment.version);
  const site = [user, ...basePackages(fs, environment)].find((folder) => question.fileBelow(folder) !== null);
  if (site === undefined) return null;
  const whose = site === user ? 'for your user' : 'in the Python that the environment was made from';
  const start = `\`${module}\` is installed ${whose}, in ${question.show(site)}`;
  const seesSystem = readVenvConfig(fs, environment.prefix).get('include-system-site-packages') === 'true';
  if (!environment.isVirtual || seesSystem)
    return {
      summary: `${start}. Python looks there, but type checkers do not.`,
      fixes: [addExtraPath(setup, site)],
    };
  const config = question.show(fs.paths.join(environment.prefix, 'pyvenv.cfg'));
  return {
    summary: `${start}, which ${question.show(environment.prefix)} does not see. No declared dependency is known to hold it.${describeUnknownNeeds(evidence)}`,
    fixes: [
      advice('If the project needs it, declare it as a dependency'),
      ...stubsFixes(evidence, 'For its types alone, install its stubs', [typeshedStubs(evidence, module)]),
      ...(site === user
        ? []
        : [
            advice(
              `If only the system can provide it, set \`include-system-site-packages = true\` in ${config}`,
            ),
          ]),
      question.allow(),
    ],
  };
}

export const outsideEnvironment: Cause = (question) => inHost(question) ?? inOtherSite(question);
