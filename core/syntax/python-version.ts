/** A Python version as `major * 100 + minor`, so that versions compare as numbers: 3.9 is 309. */
export type PythonVersion = number;

export function formatVersion(version: PythonVersion): string {
  return `${Math.floor(version / 100)}.${version % 100}`;
}
