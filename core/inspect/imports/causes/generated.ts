/** Causes for which no source holds the module or the name: a tool writes it, or code makes it while it runs. */
import { textAt } from '../../../config/toml';
import { pathWord, pythonWord } from '../../../environment/install';
import { isInside } from '../../../files/paths';
import { addOverlayStub, advice, allowImport, command, type Fix } from '../fixes';
import type { Evidence } from './evidence';
import { stubsFixes, typeshedStubs } from './installs';
import { type Answer, type Cause, Question } from './question';

/** The settings under `[tool]` with which build backends write a version into a module. */
const VERSION_FILE_KEYS = [
  'setuptools_scm.write_to',
  'setuptools_scm.version_file',
  'hatch.build.hooks.vcs.version-file',
  'hatch.build.hooks.version.path',
  'versioningit.write.file',
];

const EXAMPLE_ENDINGS = [
  '.py.example',
  '.py.sample',
  '.py.dist',
  '.py.template',
  '.example.py',
  '.sample.py',
  '_example.py',
];

/** `source` is the path of the `.proto` below `include`, and decides the module's place below `out`. */
function protoc(
  evidence: Evidence,
  outputs: readonly string[],
  include: string,
  proto: string,
  out: string,
): string {
  const site = evidence.declared().site();
  const hasTools = site.distributions.some(({ name }) => name === 'grpcio-tools');
  const compiler = hasTools ? `${pythonWord(site)} -m grpc_tools.protoc` : 'protoc';
  const options = outputs.map((kind) => `--${kind}_out=${pathWord(site, out)}`);
  return [compiler, `-I ${pathWord(site, include)}`, ...options, pathWord(site, proto)].join(' ');
}

function fromProto(question: Question, stem: string): Answer | null {
  const { evidence, fs, setup, reached, parts, resolvedParts } = question;
  const [, name, service] = /^(.+)_pb2(_grpc)?$/.exec(stem) ?? [];
  const proto =
    name &&
    evidence.protoFiles().find((file) => fs.paths.basename(file).replaceAll('-', '_') === `${name}.proto`);
  if (!proto) return null;
  const include = fs.paths.dirname(proto);
  const out = reached?.folder ?? setup.root;
  const isPlain =
    service === undefined &&
    resolvedParts === parts.length - 1 &&
    !/^\s*import\s+(?:public\s+)?"(?!google\/)/m.test(evidence.textOf(proto));
  // One that imports others needs the include paths that only the project's own build knows.
  const fix = isPlain
    ? command('Generate it', protoc(evidence, ['python', 'pyi'], include, proto, out))
    : advice('Run the step that calls `protoc`, with `--pyi_out` for stubs');
  return {
    summary: `\`${question.module}\` is generated from ${question.show(proto)}, and is not there yet.`,
    fixes: [fix, question.allow()],
  };
}

function fromBuild(question: Question, files: readonly string[]): Answer | null {
  const { setup, fs, missing } = question;
  const table = setup.configuration.project.pyproject?.table;
  const names = (key: string): boolean =>
    files.includes(fs.paths.resolve(setup.root, textAt(table, 'tool', ...key.split('.')) ?? ''));
  const key =
    textAt(table, 'tool', 'maturin', 'module-name') === missing
      ? 'maturin.module-name'
      : VERSION_FILE_KEYS.find(names);
  const template = files.map((file) => `${file}.in`).find((file) => fs.kindOf(file) === 'file');
  const source = key
    ? `as \`tool.${key}\` in \`pyproject.toml\` says`
    : template && `from ${question.show(template)}`;
  if (source === undefined) return null;
  return {
    summary: `\`${missing}\` is written when the project is built, ${source}.`,
    fixes: [
      advice('Build the project, or install it in editable mode'),
      addOverlayStub(setup, missing),
      question.allow(),
    ],
  };
}

/** A file such as `local_settings.py`, which everyone writes for their own machine. */
function fromEachUser(question: Question, files: readonly string[], stem: string): Answer | null {
  const { evidence, fs, missing, setup } = question;
  for (const file of files) {
    const example = EXAMPLE_ENDINGS.map((ending) => file.replace(/\.py$/, ending)).find(
      (path) => fs.kindOf(path) === 'file',
    );
    const ignored = evidence.ignoreFiles().verdict(file, false);
    if (example !== undefined) {
      const site = evidence.declared().site();
      const copy = `cp ${pathWord(site, example)} ${pathWord(site, file)}`;
      return {
        summary: `\`${missing}\` is for each checkout to make, from ${question.show(example)}.`,
        fixes: [
          setup.machine.platform === 'win32'
            ? advice(`Copy it to ${question.show(file)}`)
            : command('Copy the example', copy),
          question.allow(),
        ],
      };
    }
    if (ignored?.pattern.includes(`${stem}.py`) || (ignored && stem.includes('_pb2')))
      return {
        summary: `\`${missing}\` is kept out of the repository by \`${ignored.pattern}\` in ${question.show(ignored.file)}, so it is generated or written for each checkout.`,
        fixes: [advice('Create it as the project’s instructions say'), question.allow()],
      };
  }
  return null;
}

export const generated: Cause = (question) => {
  const { fs, setup, parts, resolvedParts } = question;
  const stem = parts[resolvedParts];
  const isOwn = (folder: string): boolean =>
    isInside(fs.paths, setup.root, folder) &&
    !setup.environment?.sitePackages.some((site) => isInside(fs.paths, site, folder));
  const files = question.searchedFolders.filter(isOwn).map((folder) => fs.paths.join(folder, `${stem}.py`));
  if (files.length === 0) return null;
  return (
    fromProto(question, parts[parts.length - 1]) ??
    fromBuild(question, files) ??
    fromEachUser(question, files, stem)
  );
};

/** protoc's Python output makes its classes while it loads. Only the stub that it can write beside it names them. */
export function generatedWithoutStub(
  evidence: Evidence,
  module: string,
  file: string,
  importer: string | null,
): Answer | null {
  const text = file.endsWith('_pb2.py') ? evidence.textOf(file) : '';
  if (!text.includes('Generated by the protocol buffer compiler')) return null;
  const question = new Question(evidence, module, importer);
  const { paths } = question.fs;
  const source = /^# source: (.+\.proto)\s*$/m.exec(text)?.[1].split('/') ?? [];
  const proto = evidence
    .protoFiles()
    .find((path) => source.length > 0 && path.endsWith(paths.sep + paths.join(...source)));
  const above = (path: string): string => paths.resolve(path, ...source.map(() => '..'));
  const isInPlace = paths.join(above(file), ...source.slice(0, -1)) === paths.dirname(file);
  const fix =
    proto && isInPlace
      ? command('Generate its stub', protoc(evidence, ['pyi'], above(proto), proto, above(file)))
      : advice('Add `--pyi_out` to the `protoc` command that generates it');
  return {
    summary: `${question.show(file)} was generated by \`protoc\` without a stub. It makes its classes while it loads, so no source names them.`,
    subject: module,
    fixes: [fix, allowImport(`${module}.**`)],
  };
}

function runTimeAnswer(evidence: Evidence, module: string, summary: string, others: readonly Fix[]): Answer {
  const stubs = typeshedStubs(evidence, module);
  return {
    summary,
    subject: module,
    needs: { stubs },
    fixes: [...stubsFixes(evidence, 'Install its stubs', [stubs]), ...others],
  };
}

/** `six.moves` is no file: `six.py` puts it in `sys.modules`. */
export const madeAtRunTime: Cause = (question) => {
  const { reached, evidence, module, parts, resolvedParts, setup } = question;
  if (!reached?.file?.endsWith('.py')) return null;
  const text = evidence.textOf(reached.file);
  const registers = /sys\.meta_path|sys\.modules(\[.*\] *=[^=]|\.(update|setdefault)\()/.test(text);
  // Many packages touch `sys.modules` for some other reason, so one has to mention the name too.
  const isShown =
    registers && (reached.folder === null || new RegExp(`["'.]${parts[resolvedParts]}["']`).test(text));
  const isStubbed =
    reached.folder === null &&
    reached.searchPath.kind === 'site-packages' &&
    evidence.moduleNames().stubsFor(module).length > 0;
  if (!isShown && !isStubbed) return null;
  const summary = `\`${question.missing}\` is no file. ${question.show(reached.file)} ${isStubbed ? 'makes it' : 'registers modules'} while it runs.`;
  const others =
    reached.folder === null ? [question.allow()] : [addOverlayStub(setup, module), question.allow()];
  return { ...runTimeAnswer(evidence, module, summary, others), subject: question.missing };
};

/** The module fills its own namespace, as with `globals().update(...)`. */
export function nameMadeAtRunTime(
  evidence: Evidence,
  module: string,
  member: string,
  place: string,
  file: string,
): Answer | null {
  const fills =
    /(?:globals|locals|vars)\(\)(?:\.update\(|\[.*\] *=[^=])|setattr\(\s*sys\.modules|sys\.modules\[__name__\] *=[^=]/;
  const text = evidence.textOf(file);
  // As in `make_lazy(__name__, {"shop.cart": ["Cart"]})`.
  const isHandedOver =
    /(\(|^)\s*__name__\s*,/m.test(text) && [`'${member}'`, `"${member}"`].some((name) => text.includes(name));
  if (!file.endsWith('.py') || !(isHandedOver || fills.test(text))) return null;
  const summary = `${place} does not define \`${member}\`, but it adds names to itself while it runs, and this may be one.`;
  return runTimeAnswer(evidence, module, summary, [allowImport(`${module}.**`)]);
}
