/** Whatever Tyscope writes must be accepted by real ty, which is stricter than Tyscope is when it reads. */
import { type TomlValue, withValue } from '../../config/edit/toml-values';
import { readLayer } from '../../config/layer';
import { SetupError } from '../../config/origin';
import { SETTINGS, TY_PYTHON_VERSIONS } from '../../config/schema';
import type { KeyPath } from '../../config/toml';
import { faultForTy } from '../../config/patterns';

/** Judges the value alone, so that a fault elsewhere in the file does not stand in the way. Throws `SetupError`. */
export function requireWritable(key: KeyPath, value: TomlValue): void {
  const alone = withValue(
    undefined,
    key.map((part) => (typeof part === 'number' ? 0 : part)),
    value,
  );
  const { values, overrides, warnings } = readLayer(
    { kind: 'project', file: null, text: '', prefix: [], base: '' },
    alone,
  );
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
  for (const [name, written] of values) {
    if (SETTINGS[name].needsLaterTy)
      throw new SetupError(`\`${name}\` is not written, since ty 0.0.67 rejects it.`);
    if (SETTINGS[name].kind === 'version' && !TY_PYTHON_VERSIONS.includes(String(written)))
      throw new SetupError(
        `\`${name}\` must be from ${TY_PYTHON_VERSIONS[0]} to ${TY_PYTHON_VERSIONS.at(-1)}, not "${written}".`,
      );
  }
}
