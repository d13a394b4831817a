/** Few files have any of these, so most are dismissed without being decoded. */
const words = ['find_library', 'CDLL', 'dlopen', 'LoadLibrary', 'load_lib', 'get_default_verify_paths'].map(
  (word) => Buffer.from(word),
);

const besideThePackage =
  /(?:^|\/)(?:tests?|testing|docs?|examples?|benchmarks?|demos|samples?|_?vendor(?:ed)?|third[-_]?party|distutils)\/|(?:^|\/)(?:test_[^/]*|conftest|setup)\.py$/i;

export function mayBeInstalled(path: string): boolean {
  return path.endsWith('.py') && !besideThePackage.test(path);
}

export function mentionsLoading(bytes: Buffer): boolean {
  return words.some((word) => bytes.includes(word));
}

/** Keeps a file whole if it may load a library, and else nothing of it. */
export function keepLoaders(bytes: Buffer): Buffer {
  return mentionsLoading(bytes) ? Buffer.from(bytes) : Buffer.alloc(0);
}
