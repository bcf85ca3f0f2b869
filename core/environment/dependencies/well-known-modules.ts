/** Distributions whose modules follow from no naming pattern, and that typeshed does not list. */
// prettier-ignore
export const WELL_KNOWN_MODULES: Readonly<Record<string, readonly string[]>> = {
  'ag-ui-protocol': ['ag_ui'], 'ansible-core': ['ansible'], 'apache-airflow': ['airflow'],
  'apache-libcloud': ['libcloud'], 'argon2-cffi': ['argon2'], attrs: ['attr', 'attrs'],
  'azure-storage-blob': ['azure.storage.blob'], beautifulsoup4: ['bs4'], biopython: ['Bio', 'BioSQL'],
  'cassandra-driver': ['cassandra'], cython: ['Cython', 'cython', 'pyximport'], 'discord-py': ['discord'],
  'django-cors-headers': ['corsheaders'], 'django-crispy-forms': ['crispy_forms'], 'django-environ': ['environ'],
  'django-oauth-toolkit': ['oauth2_provider'], 'django-recaptcha': ['django_recaptcha', 'captcha'],
  'django-simple-captcha': ['captcha'], 'django-two-factor-auth': ['two_factor'],
  djangorestframework: ['rest_framework'], 'djangorestframework-simplejwt': ['rest_framework_simplejwt'],
  dnspython: ['dns'], 'factory-boy': ['factory'], 'faiss-cpu': ['faiss'], 'faiss-gpu': ['faiss'],
  'ffmpeg-python': ['ffmpeg'], gitpython: ['git'], 'google-api-python-client': ['googleapiclient', 'apiclient'],
  'google-auth': ['google.auth', 'google.oauth2'], 'google-cloud-aiplatform': ['google.cloud.aiplatform', 'vertexai'],
  'googleapis-common-protos': ['google.api', 'google.rpc', 'google.type', 'google.longrunning'],
  'graphql-core': ['graphql'], griffelib: ['griffe'], 'grpcio-tools': ['grpc_tools'], 'hydra-core': ['hydra'],
  'imbalanced-learn': ['imblearn'], 'markdown-it-py': ['markdown_it'],
  matplotlib: ['matplotlib', 'mpl_toolkits', 'pylab'], 'mysql-connector-python': ['mysql.connector'],
  newspaper3k: ['newspaper'], 'openai-agents': ['agents'], 'openai-whisper': ['whisper'],
  'opencv-contrib-python': ['cv2'], 'opencv-contrib-python-headless': ['cv2'], 'opencv-python': ['cv2'],
  'opencv-python-headless': ['cv2'],
  'opentelemetry-api': ['attributes', 'baggage', 'context', 'environment_variables', 'metrics', 'propagate',
    'propagators', 'trace', 'util', '_events', '_logs'].map((name) => `opentelemetry.${name}`),
  'opentelemetry-semantic-conventions': ['opentelemetry.semconv'], 'paho-mqtt': ['paho'],
  'pdfminer-six': ['pdfminer'], pillow: ['PIL'], progressbar2: ['progressbar'], 'proto-plus': ['proto'],
  'py-cord': ['discord'], pycairo: ['cairo'], pycryptodome: ['Crypto'], pycryptodomex: ['Cryptodome'],
  pydispatcher: ['pydispatch'], 'pygame-ce': ['pygame'], pygobject: ['gi'], pymongo: ['pymongo', 'bson', 'gridfs'],
  pymupdf: ['pymupdf', 'fitz'], pyopengl: ['OpenGL'], pyopenssl: ['OpenSSL'], pysaml2: ['saml2'],
  pytest: ['pytest', '_pytest', 'py'], 'pytest-xdist': ['xdist'], 'python-consul2': ['consul'],
  'python-ldap': ['ldap', 'ldif'], 'python-memcached': ['memcache'],
  'python-multipart': ['python_multipart', 'multipart'], 'python-telegram-bot': ['telegram'],
  'python3-saml': ['onelogin'], pytorch: ['torch'], pywavelets: ['pywt'], pyzmq: ['zmq'], 'scikit-build': ['skbuild'],
  'scikit-image': ['skimage'], 'scikit-learn': ['sklearn'], 'scikit-optimize': ['skopt'],
  setuptools: ['pkg_resources'], 'snowflake-connector-python': ['snowflake.connector'],
  'social-auth-app-django': ['social_django'], 'social-auth-core': ['social_core'],
  'strawberry-graphql': ['strawberry'], 'tensorflow-cpu': ['tensorflow'], 'tortoise-orm': ['tortoise'],
  'umap-learn': ['umap'], 'websocket-client': ['websocket'], wxpython: ['wx'], 'z3-solver': ['z3'],
};

/** Libraries whose names are a letter or two from another module's. Nobody writes them by mistake. */
// prettier-ignore
export const LOOKALIKES: ReadonlySet<string> = new Set([
  'aiohttp', 'attr', 'boto3', 'enum34', 'httpx', 'ipdb', 'json5', 'jsons', 'mock', 'pathlib2', 'psycopg',
  'pudb', 'pypdf', 'qrcode', 'regex', 'requests', 'toml', 'tomli', 'tomlkit', 'typer', 'ujson', 'urllib3',
]);

/** Modules that exist only inside the program that embeds Python. */
// prettier-ignore
export const HOSTED_MODULES: Readonly<Record<string, string>> = {
  FreeCAD: 'FreeCAD', bmesh: 'Blender', bpy: 'Blender', c4d: 'Cinema 4D', gdb: 'GDB', hou: 'Houdini', idaapi: 'IDA',
  lldb: 'LLDB', maya: 'Maya', micropython: 'MicroPython', mod_wsgi: 'mod_wsgi', nuke: 'Nuke',
  plpy: 'PostgreSQL', pyodide: 'Pyodide', qgis: 'QGIS', sublime: 'Sublime Text', sublime_plugin: 'Sublime Text',
  unreal: 'Unreal Editor', uwsgi: 'uWSGI', __pypy__: 'PyPy', xbmc: 'Kodi',
};

/** Packages whose parts come from many distributions. */
// prettier-ignore
export const NAMESPACES: ReadonlySet<string> = new Set([
  'azure', 'azure.ai', 'azure.mgmt', 'azure.storage', 'backports', 'google', 'google.cloud', 'jaraco',
  'opentelemetry.exporter', 'opentelemetry.instrumentation', 'repoze', 'ruamel', 'sphinxcontrib', 'zope',
]);
