/** The package whose recipe lies in a folder: `py_foo` holds py-foo, and `_3proxy` holds 3proxy. */
export function packageInFolder(folder: string): string {
  return folder.replace(/^_/, '').replaceAll('_', '-');
}
