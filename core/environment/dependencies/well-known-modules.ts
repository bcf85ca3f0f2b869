/** Distributions whose modules follow from no naming pattern, and that typeshed does not list. */
// prettier-ignore
export const WELL_KNOWN_MODULES: Readonly<Record<string, readonly string[]>> = {
  'ag-ui-protocol': ['ag_ui'], 'apache-airflow': ['airflow'], 'argon2-cffi': ['argon2'], attrs: ['attr', 'attrs'],
  'azure-storage-blob': ['azure.storage.blob'], beautifulsoup4: ['bs4'], biopython: ['Bio', 'BioSQL'],
  cython: ['Cython', 'cython', 'pyximport'], 'discord-py': ['discord'],
  'django-cors-headers': ['corsheaders'], 'django-crispy-forms': ['crispy_forms'], 'django-environ': ['environ'],
  'django-oauth-toolkit': ['oauth2_provider'], djangorestframework: ['rest_framework'],
  'djangorestframework-simplejwt': ['rest_framework_simplejwt'], dnspython: ['dns'], 'factory-boy': ['factory'],
  'faiss-cpu': ['faiss'], 'faiss-gpu': ['faiss'], 'ffmpeg-python': ['ffmpeg'], gitpython: ['git'],
  'google-api-python-client': ['googleapiclient', 'apiclient'], 'google-auth': ['google.auth', 'google.oauth2'],
  'google-cloud-aiplatform': ['google.cloud.aiplatform', 'vertexai'],
  'googleapis-common-protos': ['google.api', 'google.rpc', 'google.type', 'google.longrunning'],
  'graphql-core': ['graphql'], griffelib: ['griffe'], 'grpcio-tools': ['grpc_tools'], 'markdown-it-py': ['markdown_it'],
  matplotlib: ['matplotlib', 'mpl_toolkits', 'pylab'], 'mysql-connector-python': ['mysql.connector'],
  'opencv-contrib-python': ['cv2'], 'opencv-contrib-python-headless': ['cv2'], 'opencv-python': ['cv2'],
  'opencv-python-headless': ['cv2'],
  'opentelemetry-api': ['attributes', 'baggage', 'context', 'environment_variables', 'metrics', 'propagate',
    'propagators', 'trace', 'util', '_events', '_logs'].map((name) => `opentelemetry.${name}`),
  'opentelemetry-semantic-conventions': ['opentelemetry.semconv'], 'paho-mqtt': ['paho'], 'pdfminer-six': ['pdfminer'],
  pillow: ['PIL'], 'proto-plus': ['proto'], pycairo: ['cairo'], pycryptodome: ['Crypto'],
  pycryptodomex: ['Cryptodome'], 'pygame-ce': ['pygame'], pygobject: ['gi'], pymongo: ['pymongo', 'bson', 'gridfs'],
  pymupdf: ['pymupdf', 'fitz'], pyopengl: ['OpenGL'], pyopenssl: ['OpenSSL'], pytest: ['pytest', '_pytest', 'py'],
  'pytest-xdist': ['xdist'], 'python-ldap': ['ldap', 'ldif'], 'python-multipart': ['python_multipart', 'multipart'],
  'python-telegram-bot': ['telegram'], pytorch: ['torch'], pywavelets: ['pywt'], pyzmq: ['zmq'],
  'scikit-image': ['skimage'], 'scikit-learn': ['sklearn'], 'scikit-optimize': ['skopt'],
  setuptools: ['pkg_resources'], 'social-auth-app-django': ['social_django'], 'social-auth-core': ['social_core'],
  'strawberry-graphql': ['strawberry'], 'tensorflow-cpu': ['tensorflow'],
  'tortoise-orm': ['tortoise'], 'websocket-client': ['websocket'], wxpython: ['wx'],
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
