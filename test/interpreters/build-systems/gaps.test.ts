import { describe, expect, test } from 'vitest';
import { cargoPackage } from '../../../src/interpreters/cargo/index.js';
import { installedByCMake } from '../../../src/interpreters/cmake/index.js';
import { installedByMeson } from '../../../src/interpreters/meson/index.js';
import { memoryTree } from '../../helpers/memory-tree.js';
import { builtWith } from '../../helpers/native.js';

/** The listed paths, and how far the unknown reaches: nowhere, anywhere, or into some packages. */
const outline = ({ files, gap, gapsWithin }) => [
  files.map(({ path }) => path),
  gap ? (gapsWithin ?? 'anywhere') : 'nowhere',
];

describe('what Meson may install', () => {
  const head =
    "project('demo', 'c')\npy = import('python').find_installation()\nunknown = run_command('x').stdout()\n";
  const tags = '[tool.meson-python.args]\ninstall = ["--tags", "runtime"]';

  test.each([
    ["py.install_sources(unknown, subdir: 'pkg')", '', [], ['pkg']],
    ["py.install_sources('a.py', subdir: unknown)", '', [], 'anywhere'],
    ["if unknown == 'x'\npy.install_sources('a.py', subdir: 'pkg')\nendif", '', ['pkg/a.py'], ['pkg']],
    ["if unknown == 'x'\nsubdir_done()\nendif\npy.install_sources('a.py')", '', ['a.py'], 'anywhere'],
    ["py.extension_module('_m', 'm.c', subdir: 'pkg', install: unknown == 'x')", '', [], ['pkg']],
    ['install_subdir(unknown, install_dir: py.get_install_dir())', '', [], 'anywhere'],
    ["install_data('a.py', install_dir: '/etc')", '', [], 'anywhere'],
    ['subdir(unknown)', '', [], 'anywhere'],
    ["import('i18n').gettext('demo')", '', [], 'anywhere'],
    [
      "import('i18n').gettext('demo')\nimport('pkgconfig').generate()\ninstall_man('a.1')",
      tags,
      [],
      'nowhere',
    ],
    ["shared_module('m', 'm.c', name_prefix: '', install: true)", tags, ['m.so'], 'nowhere'],
  ])('%s %s', (body, settings, paths, reach) => {
    const files = { 'meson.build': head + body, 'pyproject.toml': settings, 'a.py': '', 'm.c': '' };
    expect(outline(installedByMeson(memoryTree(builtWith('meson', files))))).toEqual([paths, reach]);
  });
});

describe('what CMake may install', () => {
  const head = 'project(demo C)\nexecute_process(COMMAND x OUTPUT_VARIABLE unknown)\n';
  const file = 'install(FILES a.py DESTINATION pkg)';
  const override = (condition) => `[[tool.scikit-build.overrides]]\nif.${condition}\ncmake.define.A = "1"`;

  test.each([
    ['install(FILES ${unknown} DESTINATION pkg)', '', [], ['pkg']],
    ['install(FILES a.py DESTINATION ${unknown})', '', [], 'anywhere'],
    ['install(FILES $<TARGET_FILE:x> DESTINATION pkg)', '', [], ['pkg']],
    [`if(unknown)\n${file}\nendif()`, '', ['pkg/a.py'], ['pkg']],
    ['install(DIRECTORY ${CMAKE_BINARY_DIR}/made DESTINATION pkg)', '', [], ['pkg']],
    ['install(TARGETS foreign DESTINATION pkg)', '', [], ['pkg']],
    ['add_library(a SHARED m.c)\ninclude(GNUInstallDirs)\ninstall(TARGETS a)', '', [], 'anywhere'],
    ['install(CODE "")', '', [], 'anywhere'],
    ['install(CODE "")', '[tool.scikit-build]\ninstall.components = ["python"]', [], 'nowhere'],
    ['nanobind_add_stub(stub MODULE m INSTALL_TIME)', '', [], 'anywhere'],
    [file, '[tool.scikit-build]\nwheel.cmake = false', [], 'nowhere'],
    [file, override('system-cmake = ">=3.30"'), ['pkg/a.py'], 'anywhere'],
    [`if(A)\n${file}\nendif()`, override('python-version = ">=3.12"'), ['pkg/a.py'], 'nowhere'],
    [`if(A)\n${file}\nendif()`, override('env.FAST = true'), [], 'nowhere'],
    ['', '[tool.scikit-build]\nwheel.force-include = { "a.py" = "pkg/b.py" }', ['pkg/b.py'], 'nowhere'],
    ['', '[tool.scikit-build]\nwheel.force-include = { "../gone" = "pkg" }', [], 'anywhere'],
    [file, override('platform-system = "win32"'), ['pkg/a.py'], 'nowhere'],
  ])('%s %s', (body, settings, paths, reach) => {
    const files = { 'CMakeLists.txt': head + body, 'pyproject.toml': settings, 'a.py': '' };
    expect(outline(installedByCMake(memoryTree(builtWith('cmake', files)), ''))).toEqual([paths, reach]);
  });
});

describe('the programs of a crate', () => {
  const manifest = `[features]
default = ["plain"]
plain = []
cli = []
[[bin]]
name = "tool"
path = "src/main.rs"
required-features = ["cli"]
[[bin]]
name = "simple"
required-features = ["plain"]`;
  const sources = { 'src/main.rs': '', 'src/bin/simple.rs': '', 'src/bin/found/main.rs': '' };

  test.each([
    ['', {}, ['found', 'simple']],
    ['', { features: ['cli'], noDefaultFeatures: true }, ['found', 'tool']],
    ['', { allFeatures: true }, ['found', 'simple', 'tool']],
    ['autobins = false', {}, ['simple']],
  ])('%s %j', (setting, choice, binaries) => {
    const tree = memoryTree({
      ...sources,
      'Cargo.toml': `[package]\nname = "demo"\n${setting}\n${manifest}`,
    });
    expect(cargoPackage(tree, 'Cargo.toml', choice).binaries).toEqual(binaries);
  });
});
