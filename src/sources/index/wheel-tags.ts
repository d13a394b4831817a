/** How well a wheel suits CPython `python` on x86-64 Linux with glibc. Compared in order; higher is better. */
type WheelMerits = number[];

/** Without a Python, the newest is preferred. */
export function meritsOf(filename: string, python: string | undefined): WheelMerits {
  const parts = filename.replace(/\.whl$/, '').split('-');
  const [interpreters = [], abis = [], platforms = []] = parts.slice(-3).map((part) => part.split('.'));
  const build = parts.length === 6 ? Number.parseInt(parts[2] ?? '', 10) : Number.NaN;
  const wanted = python === undefined ? undefined : Number(python.split('.')[1]);
  const fits = interpreters.flatMap((interpreter) => abis.map((abi) => pythonFit(interpreter, abi, wanted)));
  const [kind = 0, minor = 0] = fits.sort(compareMerits).at(-1) ?? [];
  const glibc = Math.max(...platforms.map(glibcOf));
  const isPure = platforms.includes('any');
  return [
    Number(kind > fitKinds.otherPython3 && (isPure || glibc >= 0)),
    // Here we part from pip: a pure wheel shows what a build from source installs, and can itself be packaged.
    Number(isPure && kind > fitKinds.none),
    kind,
    minor,
    glibc,
    Number.isNaN(build) ? -1 : build,
  ];
}

export function compareMerits(a: WheelMerits, b: WheelMerits): number {
  return a.map((merit, index) => merit - (b[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

/** In pip's order. */
const fitKinds = {
  none: 0,
  otherPython3: 1,
  anyInterpreter: 2,
  cpythonWithoutAbi: 3,
  stableAbi: 4,
  exactAbi: 5,
};

/** The kind of fit, and within it the minor version that the wheel was made for. */
function pythonFit(
  interpreter: string,
  abi: string,
  wanted: number | undefined,
): [kind: number, minor: number] {
  const [, implementation, digits] = /^(cp|py)3(\d*)$/.exec(interpreter) ?? [];
  if (digits === undefined) return [fitKinds.none, 0];
  // pip takes py3 after py313 and before py312.
  const minor = digits === '' ? (wanted ?? 99) - 0.5 : Number(digits);
  const [isSame, isNotNewer] = [minor === (wanted ?? minor), minor <= (wanted ?? minor)];
  if (implementation === 'py' && abi === 'none' && isNotNewer) return [fitKinds.anyInterpreter, minor];
  if (abi === 'abi3' && isNotNewer) return [fitKinds.stableAbi, minor];
  if (abi === 'none' && isSame) return [fitKinds.cpythonWithoutAbi, minor];
  if (abi.replace(/m$/, '') === interpreter && isSame) return [fitKinds.exactAbi, minor];
  return [fitKinds.otherPython3, minor];
}

const olderManylinuxNames: Record<string, number> = {
  manylinux1: 5,
  manylinux2010: 12,
  manylinux2014: 17,
  linux: 0,
};

/** The minor version of the glibc that a platform tag needs; -1 if it is for another machine. */
function glibcOf(platform: string): number {
  const [, name = '', minor] = /^(linux|manylinux\d+|manylinux_2_(\d+))_x86_64$/.exec(platform) ?? [];
  return minor === undefined ? (olderManylinuxNames[name] ?? -1) : Number(minor);
}
