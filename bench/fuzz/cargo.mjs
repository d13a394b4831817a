import { cargoPackage } from '../../src/interpreters/cargo/index.js';
import { isForLinux } from '../../src/interpreters/cargo/platform.js';
import { detect } from '../../src/needs/detectors/cargo/index.js';
import { noFindings } from '../../src/needs/findings.js';
import { memoryTree } from '../../test/helpers/memory-tree.js';

export const seeds = [
  `[workspace.dependencies]\na = { path = "a", features = ["x"] }\n[package]\nname = "a"\nrust-version = "1.2"
[target.'cfg(all(unix, not(target_os = "macos")))'.dependencies]\na.workspace = true\nlibz-sys = { version = "1", optional = true }
[features]\ndefault = ["x", "dep:libz-sys"]\nx = ["a?/x", "libz-sys/static"]`,
  'cfg(any(windows, all(unix, not(target_env = "musl"))))',
];

export function run(text) {
  isForLinux(text);
  const tree = memoryTree({ 'Cargo.toml': text, 'a/Cargo.toml': text, 'Cargo.lock': text });
  cargoPackage(tree, 'a/Cargo.toml');
  detect({ tree, project: { backend: { name: 'maturin' } } }, noFindings());
}
