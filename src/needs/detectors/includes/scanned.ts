const sourceFile =
  /\.(c|cc|cpp|cxx|c\+\+|C|h|hh|hpp|hxx|inc|inl|ipp|tcc|tpp|i|swg|pyx|pxd|pxi)(\.(in|src|tp))?$/;
const sideFolder = /(^|\/)(docs?|examples?|tests?|test cases|benchmarks?)\//;

/** The scan opens no other file, so that what is kept of an archive is always enough for it. */
export function isScanned(path: string): boolean {
  return sourceFile.test(path) && !sideFolder.test(path);
}

export function isCython(path: string): boolean {
  return /\.(pyx|pxd|pxi)(\.\w+)?$/.test(path);
}
