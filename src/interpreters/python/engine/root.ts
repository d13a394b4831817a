/** Where a script believes that the release is unpacked. */
export const releaseRoot = '/build/release';
