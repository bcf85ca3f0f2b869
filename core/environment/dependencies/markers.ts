/** Environment markers (PEP 508): the conditions under which a requirement is installed. */
import { formatVersion, type PythonVersion } from '../../syntax/python-version';
import { allowsVersion } from './requirement';

export interface MarkerEnvironment {
  readonly version: PythonVersion;
  /** As in `sys.platform`. */
  readonly platform: string;
  /** Answers `extra == "name"`. Without it, that is unknown. */
  readonly hasExtra?: (name: string) => boolean;
}

/** Null is unknown: files tell neither the processor nor the last part of Python's version. */
type Truth = boolean | null;

const TOKEN = /"[^"]*"|'[^']*'|===|[<>=!~]=|not\s+in\b|[\w.]+|\S/g;
const SYSTEMS: Readonly<Record<string, string>> = { linux: 'Linux', darwin: 'Darwin', win32: 'Windows' };
const MAX_TOKENS = 2000;

/** The lowest and the highest value that a variable may have; none when it may have any. */
function valuesOf(token: string, { version, platform }: MarkerEnvironment): string[] {
  if (/^["']/.test(token)) return [token.slice(1, -1)];
  const minor = formatVersion(version);
  switch (token.replaceAll('.', '_')) {
    case 'python_version':
      return [minor];
    case 'python_full_version':
    case 'implementation_version':
      return [`${minor}.0`, `${minor}.99`];
    case 'sys_platform':
      return [platform];
    case 'platform_system':
      return Object.hasOwn(SYSTEMS, platform) ? [SYSTEMS[platform]] : [];
    case 'os_name':
      return [platform === 'win32' ? 'nt' : 'posix'];
    case 'implementation_name':
      return ['cpython'];
    case 'platform_python_implementation':
      return ['CPython'];
    default:
      return [];
  }
}

function compareTexts(left: string, operator: string, right: string): Truth {
  if (operator === 'in') return right.includes(left);
  if (operator.startsWith('not')) return !right.includes(left);
  const asVersions = allowsVersion(operator + right, left);
  if (asVersions !== null) return asVersions;
  if (operator === '==' || operator === '===') return left === right;
  return operator === '!=' ? left !== right : null;
}

function compare([left, operator, right]: readonly string[], environment: MarkerEnvironment): Truth {
  if (left === 'extra' || right === 'extra') {
    const has = environment.hasExtra?.((left === 'extra' ? right : left).slice(1, -1)) ?? null;
    return has === null ? null : has === (operator === '==');
  }
  const outcomes = new Set(
    valuesOf(left, environment).flatMap((a) =>
      valuesOf(right, environment).map((b) => compareTexts(a, operator, b)),
    ),
  );
  return outcomes.size === 1 ? [...outcomes][0] : null;
}

/** Null when it cannot be told, or when the marker is malformed. */
export function evaluateMarker(marker: string, environment: MarkerEnvironment): Truth {
  const tokens = marker.match(TOKEN) ?? [];
  if (tokens.length > MAX_TOKENS) return null;
  let at = 0;
  let isMalformed = false;
  const takes = (token: string): boolean => tokens[at] === token && ++at > 0;
  const chain = (word: 'and' | 'or', operand: () => Truth): Truth => {
    const values = [operand()];
    while (takes(word)) values.push(operand());
    const deciding = word === 'or';
    if (values.includes(deciding)) return deciding;
    return values.includes(null) ? null : !deciding;
  };
  const either = (): Truth => chain('or', () => chain('and', term));
  const term = (): Truth => {
    if (takes('(')) {
      const value = either();
      if (!takes(')')) isMalformed = true;
      return value;
    }
    at += 3;
    return at > tokens.length ? null : compare(tokens.slice(at - 3, at), environment);
  };
  const value = either();
  return isMalformed || at !== tokens.length ? null : value;
}

/** Whether an installer is sure to pass over a requirement with this marker. */
export function keepsOut(marker: string | null, environment: MarkerEnvironment): boolean {
  return marker !== null && evaluateMarker(marker, environment) === false;
}
