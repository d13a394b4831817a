const minors = (first: number, last: number): string[] =>
  Array.from({ length: last - first + 1 }, (_, index) => `3.${first + index}`);

/** For each marker variable that a script can test: its value in the default build, and those tried beside it. */
export const platformValues = {
  sys_platform: { usual: 'linux', others: ['win32', 'darwin', 'cygwin', 'freebsd14'] },
  platform_machine: { usual: 'x86_64', others: ['aarch64', 'ppc64le', 'i686'] },
  platform_python_implementation: { usual: 'CPython', others: ['PyPy'] },
  python_version: { usual: '3.13', others: ['2.6', '2.7', ...minors(0, 12), ...minors(14, 16)] },
};
