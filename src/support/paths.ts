/** Whether a relative path stays below the folder that it starts at, on any system. */
export function staysInside(path: string): boolean {
  return path !== '' && !/^(?:[/\\]|[a-z]:)/i.test(path) && !path.split(/[/\\]/).includes('..');
}
