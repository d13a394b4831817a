/** `NAME=value` for each `-DNAME=value` or `-D NAME=value` of a command line. */
export function definitionsIn(args: string[]): string[] {
  return args.flatMap((arg, index) => {
    if (args[index - 1] === '-D') return [arg];
    return /^-D./.test(arg) ? [arg.slice(2)] : [];
  });
}
