// Build files compute with absolute paths, so the interpreters use these made-up folders.

/** Where the release is unpacked. */
export const releaseRoot = '/build/release';
export const buildRoot = '/build/output';
/** Holds a folder for each part of the wheel: `platlib`, `scripts`, `headers` and `data`. */
export const wheelRoot = '/build/wheel';
export const sitePackages = `${wheelRoot}/platlib`;
