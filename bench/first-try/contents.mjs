// What a release holds, found without recipegen.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';

const stray = /^(?:_.*|tests?|testing|docs?|examples?|benchmarks?|scripts|tools|setup|conftest)$/;

function pathsIn(archive) {
  const listZip = 'import sys, zipfile; print(*zipfile.ZipFile(sys.argv[1]).namelist(), sep="\\n")';
  const [program, ...args] = /\.(?:zip|whl)$/.test(archive) ? ['python3', '-c', listZip] : ['tar', '-tf'];
  return execFileSync(program, [...args, archive], { encoding: 'utf8', maxBuffer: 2 ** 28 }).split('\n');
}

export function shipsTests(sdist) {
  return pathsIn(sdist).some((path) =>
    /\/(?:test_[^/]*|[^/]*_tests?|tests|tests?\/test[^/]*)\.py$/.test(path),
  );
}

/** The top-level modules of the wheel beside the sdist. Without a wheel: those of the sdist's egg-info, or its packages. */
export function modulesOf(sdist, { version }) {
  const wheel = wheelBeside(sdist, version);
  const modules = wheel ? modulesInWheel(pathsIn(wheel)) : modulesInEggInfo(sdist);
  return [...new Set(modules)].filter((name) => /^[a-z][\w.]*$/i.test(name) && !stray.test(name));
}

function modulesInWheel(members) {
  const paths = members.map((path) => path.replace(/^[^/]+\.data\/(?:pure|plat)lib\//, ''));
  const packages = paths.flatMap((path) => /^([\w/]+)\/__init__\.py$/.exec(path)?.[1] ?? []);
  const outermost = packages.filter(
    (name) => !packages.some((outer) => name.startsWith(`${outer}/`)) && !stray.test(name.split('/')[0]),
  );
  const single = paths.flatMap((path) => /^(\w+)\.(?:py|[\w-]+\.so)$/.exec(path)?.[1] ?? []);
  return [...outermost.map((name) => name.replaceAll('/', '.')), ...single];
}

function modulesInEggInfo(sdist) {
  const path = sdist.endsWith('.zip')
    ? undefined
    : pathsIn(sdist).find((each) => each.endsWith('.egg-info/top_level.txt'));
  return path
    ? execFileSync('tar', ['-xOf', sdist, path], { encoding: 'utf8' }).split(/\s+/)
    : packagesIn(sdist);
}

function packagesIn(sdist) {
  return pathsIn(sdist).flatMap(
    (path) => /^[^/]+\/(?:src\/|lib\/)?(\w+)\/__init__\.py$/.exec(path)?.[1] ?? [],
  );
}

function wheelBeside(sdist, version) {
  const wheels = readdirSync(dirname(sdist)).filter((name) => name.endsWith('.whl'));
  const name = wheels.length > 1 ? wheels.find((each) => each.includes(`-${version}-`)) : wheels[0];
  return name && join(dirname(sdist), name);
}
