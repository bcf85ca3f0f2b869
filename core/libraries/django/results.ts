/** What Django's functions return where it is installed without stubs. Their parameters stay as its source has them. */
import type { Program } from '../../inference/program';
import { ANY } from '../../types/constants';
import { knownInstance } from '../../types/known';
import type { FunctionInfo, Type } from '../../types/model';
import { libraryInstance, qualifiedName } from '../names';

const STR = 'builtins.str';
const SAFE_STRING = 'django.utils.safestring.SafeString';
const TEST_RESPONSE = 'django.test.client.TestResponse';
const REQUEST_METHODS = 'get post put patch delete head options trace';

/** The module or class, the names of its functions, and the class of their result. */
const RESULTS: readonly (readonly [owner: string, names: string, result: string])[] = [
  ['django.contrib.auth.hashers', 'make_password', STR],
  ['django.core.signing', 'dumps', STR],
  ['django.db.models.base.Model', 'save full_clean refresh_from_db', 'types.NoneType'],
  ['django.forms.forms.BaseForm', 'is_valid has_changed', 'builtins.bool'],
  ['django.http.request.HttpRequest', 'get_host get_full_path build_absolute_uri', STR],
  ['django.shortcuts', 'render', 'django.http.response.HttpResponse'],
  ['django.shortcuts', 'redirect', 'django.http.response.HttpResponseRedirect'],
  ['django.shortcuts', 'resolve_url', STR],
  ['django.template.loader', 'render_to_string', SAFE_STRING],
  ['django.test.client.AsyncClient', REQUEST_METHODS, TEST_RESPONSE],
  ['django.test.client.Client', REQUEST_METHODS, TEST_RESPONSE],
  ['django.urls.base', 'reverse', STR],
  ['django.utils.crypto', 'get_random_string', STR],
  ['django.utils.html', 'format_html format_html_join', SAFE_STRING],
  ['django.utils.http', 'urlencode urlsafe_base64_encode', STR],
  ['django.utils.timezone', 'now localtime make_aware make_naive', 'datetime.datetime'],
  ['django.utils.timezone', 'localdate', 'datetime.date'],
  ['django.utils.translation', 'gettext ngettext pgettext npgettext', STR],
];

const BY_NAME: ReadonlyMap<string, string> = new Map(
  RESULTS.flatMap(([owner, names, result]) =>
    names.split(' ').map((name) => [`${owner}.${name}`, result] as const),
  ),
);

/** Null for a function that has annotations, or of which nothing is known. */
export function untypedResult(db: Program, info: FunctionInfo): Type | null {
  const name = info.node.returns ? undefined : BY_NAME.get(qualifiedName(info));
  if (name === undefined) return null;
  const result = name.startsWith('django.') ? libraryInstance(db, name) : knownInstance(db, name);
  return info.node.isAsync ? knownInstance(db, 'types.CoroutineType', [ANY, ANY, result]) : result;
}
