/** Whatever Tyscope writes must be accepted by real ty, which is stricter than Tyscope is when it reads. */
import { childOf, type TomlValue, withValue } from '../../config/edit/toml-values';
import { readLayer, readOwnLayer } from '../../config/layer';
import { SetupError } from '../../config/origin';
import { firstReleaseWith, OWN_TABLE, SETTINGS, TY_PYTHON_VERSIONS } from '../../config/schema';
import type { KeyPath } from '../../config/toml';
import { faultForTy } from '../../config/patterns';
import { describeOutdated, LATEST } from '../../diagnostics/edition';
import type { ProjectTy } from '../../environment/project-ty';

/** Throws `SetupError` when the project has a ty from before `since`. With no ty, there is none to upset. */
export function requireRelease({ edition, evidence }: ProjectTy, what: string, since: string | null): void {
  if (since === null || evidence.by === 'nothing' || edition.isFrom(since)) return;
  throw new SetupError(
    `The project's ty is ${edition.version}, which does not have ${what}, so it is not written.`,
  );
}

/** Judges the value alone, so that a fault elsewhere in the file does not stand in the way. Throws `SetupError`. */
export function requireWritable(key: KeyPath, value: TomlValue, ty: ProjectTy): void {
  const alone = withValue(
    undefined,
    key.map((part) => (typeof part === 'number' ? 0 : part)),
    value,
  );
  const source = { kind: 'project', file: null, text: '', prefix: [], base: '' } as const;
  const layer =
    key[0] === OWN_TABLE
      ? readOwnLayer(source, childOf(alone, OWN_TABLE), ty.edition)
      : readLayer(source, alone, ty.edition);
  const { values, overrides, warnings } = layer;
  for (const { rule } of [layer, ...overrides].flatMap(({ rules }) => rules)) {
    const status = rule === 'all' ? 'current' : ty.edition.statusOf(rule);
    if (status === 'later') requireRelease(ty, `the rule \`${rule}\``, LATEST.version);
    else if (status !== 'current') throw new SetupError(describeOutdated(rule, ty.edition));
  }
  const warning = warnings.find(({ name }) => name !== 'empty-include');
  if (warning) throw new SetupError(warning.message.replace(', which is ignored', ''));
  const patterns = [
    values.get('src.include'),
    values.get('src.exclude'),
    ...overrides.flatMap(({ include, exclude }) => [include, exclude]),
  ];
  for (const pattern of patterns.flat().filter((each) => typeof each === 'string')) {
    const fault = faultForTy(pattern);
    if (fault !== null) throw new SetupError(`ty rejects the pattern \`${pattern}\`: ${fault}.`);
  }
  for (const [name, written] of [values, ...overrides.map((override) => override.values)].flatMap((each) => [
    ...each,
  ])) {
    requireRelease(
      ty,
      SETTINGS[name].since ? `\`${name}\`` : `\`${name} = "${written}"\``,
      firstReleaseWith(name, written),
    );
    if (SETTINGS[name].kind === 'version' && !TY_PYTHON_VERSIONS.includes(String(written)))
      throw new SetupError(
        `\`${name}\` must be from ${TY_PYTHON_VERSIONS[0]} to ${TY_PYTHON_VERSIONS.at(-1)}, not "${written}".`,
      );
  }
}
