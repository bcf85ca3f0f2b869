/** One requirement of PEP 508, such as `moss[fast] >=2, <3 ; python_version < "3.12"`. */
import { satisfies, valid, validRange } from '@renovatebot/pep440';
import { normalizeName } from '../distributions';

export interface Requirement {
  /** Normalized, as are the extras. */
  readonly name: string;
  readonly extras: readonly string[];
  /** Such as `>=2,<3`. Empty when any version will do, or when it is not in PEP 440's form. */
  readonly specifier: string;
  /** It comes from an address or a path. Its name alone might fetch a stranger's package. */
  readonly isDirect: boolean;
  readonly marker: string | null;
}

const HEAD = /^\s*([A-Za-z\d](?:[\w.-]*[A-Za-z\d])?)\s*(?:\[([^\]]*)\]\s*)?(?=$|[@(;<>=!~])/;

/** Null for anything else that may stand in a list of requirements: a path, an address, an option. */
export function parseRequirement(text: string): Requirement | null {
  const head = HEAD.exec(text);
  if (head === null || /\.(whl|zip|tar\.gz)$/.test(head[1])) return null;
  const rest = text.slice(head[0].length);
  const isDirect = rest.startsWith('@');
  // An address may hold a semicolon, so the one before its marker has a space beside it.
  const semicolon = rest.search(isDirect ? /(?<=\s);|;(?=\s)/ : /;/);
  const versions = semicolon < 0 ? rest : rest.slice(0, semicolon);
  return requirementOf(head[1], {
    extras: head[2]?.split(','),
    specifier: isDirect ? '' : versions.replace(/[()]/g, ''),
    isDirect,
    marker: semicolon < 0 ? null : rest.slice(semicolon + 1),
  });
}

export function parseRequirements(texts: readonly string[]): Requirement[] {
  return texts.flatMap((text) => parseRequirement(text) ?? []);
}

/** For tools that write a requirement as a table. */
export function requirementOf(name: string, parts: Partial<Omit<Requirement, 'name'>> = {}): Requirement {
  const specifier = parts.specifier?.replace(/\s+/g, '') ?? '';
  return {
    name: normalizeName(name),
    extras: (parts.extras ?? []).map((extra) => normalizeName(extra.trim())).filter((extra) => extra !== ''),
    specifier: specifier !== '' && validRange(specifier) ? specifier : '',
    isDirect: parts.isDirect ?? false,
    marker: parts.marker?.trim() || null,
  };
}

/** Null when either cannot be read. */
export function allowsVersion(specifier: string, version: string): boolean | null {
  if (!valid(version) || !validRange(specifier)) return null;
  return satisfies(version, specifier, { prereleases: true });
}

/** Without its marker. */
export function formatRequirement({ name, extras, specifier }: Requirement): string {
  return `${name}${extras.length > 0 ? `[${extras.join(',')}]` : ''}${specifier}`;
}
