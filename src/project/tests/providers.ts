import { normalizeName } from '../../standards/names.js';

/** Modules that are not named after the project that provides them. */
const providers = new Map(
  Object.entries({
    _pytest: 'pytest',
    attr: 'attrs',
    bs4: 'beautifulsoup4',
    cairo: 'pycairo',
    Crypto: 'pycryptodome',
    Cryptodome: 'pycryptodomex',
    cv2: 'opencv-python',
    dateutil: 'python-dateutil',
    distutils: 'setuptools',
    dns: 'dnspython',
    dotenv: 'python-dotenv',
    factory: 'factory-boy',
    gi: 'PyGObject',
    git: 'GitPython',
    'google.protobuf': 'protobuf',
    grpc: 'grpcio',
    hamcrest: 'PyHamcrest',
    jwt: 'PyJWT',
    markdown_it: 'markdown-it-py',
    mpl_toolkits: 'matplotlib',
    nacl: 'PyNaCl',
    OpenSSL: 'pyOpenSSL',
    PIL: 'pillow',
    pkg_resources: 'setuptools',
    py: 'pytest',
    pyximport: 'Cython',
    railroad: 'railroad-diagrams',
    rest_framework: 'djangorestframework',
    serial: 'pyserial',
    skimage: 'scikit-image',
    sklearn: 'scikit-learn',
    socks: 'PySocks',
    vcr: 'vcrpy',
    wsgiadapter: 'requests-wsgi-adapter',
    yaml: 'PyYAML',
    zmq: 'pyzmq',
  }),
);

const namespaces = new Set(['backports', 'google', 'jaraco', 'ruamel', 'sphinxcontrib', 'zope']);

/** The project that provides a module: one of `listed` (normalised names) if any fits, else its usual name. */
export function providerOf(
  module: string,
  listed: ReadonlySet<string>,
  modules: readonly string[] = [],
): string {
  const [top = '', second] = module.split('.');
  const dotted = second === undefined ? top : `${top}.${second}`;
  const usual =
    providers.get(dotted) ??
    providers.get(top) ??
    (isNamespace(top, modules) ? dotted : top.replaceAll('_', '-'));
  const base = normalizeName(top);
  const spellings = [
    normalizeName(usual),
    normalizeName(dotted),
    base,
    `py${base}`,
    `python-${base}`,
    `${base}-py`,
    `${base}-python`,
    `pytest-${base}`,
    `django-${base}`,
    `${base}-binary`,
  ];
  return spellings.find((name) => listed.has(name)) ?? usual;
}

/** `modules` are the project's own import names, which show the namespaces that it shares. */
export function isNamespace(name: string, modules: readonly string[]): boolean {
  return namespaces.has(name) || modules.some((module) => module.startsWith(`${name}.`));
}
