/** Modules that left the standard library before the oldest Python that typeshed describes. */
import { advice } from '../fixes';
import type { Cause } from './question';

/** Each with the module that took over. Names that a project might well use itself are left out. */
// prettier-ignore
const SUCCESSORS: Readonly<Record<string, string>> = {
  BaseHTTPServer: 'http.server', CGIHTTPServer: 'http.server', ConfigParser: 'configparser', Cookie: 'http.cookies',
  HTMLParser: 'html.parser', Queue: 'queue', SimpleHTTPServer: 'http.server', SimpleXMLRPCServer: 'xmlrpc.server',
  SocketServer: 'socketserver', StringIO: 'io', Tkinter: 'tkinter', UserDict: 'collections', UserList: 'collections',
  UserString: 'collections', __builtin__: 'builtins', _dummy_thread: '_thread', _winreg: 'winreg', anydbm: 'dbm',
  cPickle: 'pickle', cStringIO: 'io', cookielib: 'http.cookiejar', copy_reg: 'copyreg', dummy_thread: '_thread',
  dummy_threading: 'threading', htmlentitydefs: 'html.entities', httplib: 'http.client', mimetools: 'email',
  rfc822: 'email', robotparser: 'urllib.robotparser', thread: '_thread',
  tkFileDialog: 'tkinter.filedialog', tkFont: 'tkinter.font', tkMessageBox: 'tkinter.messagebox',
  urllib2: 'urllib.request', urlparse: 'urllib.parse', xmlrpclib: 'xmlrpc.client',
};

export const formerModule: Cause = (question) => {
  const [name] = question.parts;
  if (question.reached !== null || !Object.hasOwn(SUCCESSORS, name)) return null;
  return {
    summary: `\`${name}\` was in the standard library of older Pythons only. \`${SUCCESSORS[name]}\` took its place.`,
    fixes: [
      advice('Drop the code for those Pythons, or put it under a test of `sys.version_info`'),
      question.allow(),
    ],
  };
};
