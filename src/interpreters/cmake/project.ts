import { recordLanguages } from '../shared/run.js';
import type { Call } from './call.js';
import { isKnown, unknownText } from './variables.js';

/** `project()`: records the version and the languages, and sets the `PROJECT_*` variables. */
export function project(call: Call): void {
  const { variables, run } = call.session;
  const folder = variables.text('CMAKE_CURRENT_SOURCE_DIR');
  const isTop = folder === variables.text('CMAKE_SOURCE_DIR');
  const version = call.after('VERSION') ?? '';
  if (isTop && version !== '' && isKnown(version)) run.version = version;
  if (isTop) variables.set('CMAKE_PROJECT_NAME', call.first);
  variables.set('PROJECT_NAME', call.first);
  const [major = '', minor = '', patch = '', tweak = ''] = isKnown(version)
    ? version.split('.')
    : Array(4).fill(unknownText);
  const facts = {
    BINARY_DIR: variables.text('CMAKE_CURRENT_BINARY_DIR'),
    DESCRIPTION: call.after('DESCRIPTION') ?? '',
    IS_TOP_LEVEL: isTop ? 'ON' : 'OFF',
    SOURCE_DIR: folder,
    VERSION: version,
    VERSION_MAJOR: major,
    VERSION_MINOR: minor,
    VERSION_PATCH: patch,
    VERSION_TWEAK: tweak,
  };
  for (const [name, text] of Object.entries(facts)) {
    variables.set(`PROJECT_${name}`, text);
    if (name.endsWith('_DIR')) variables.setCached(`${call.first}_${name}`, { text });
    else if (text !== '') variables.set(`${call.first}_${name}`, text);
    if (isTop && name.startsWith('VERSION')) variables.set(`CMAKE_PROJECT_${name}`, text);
  }
  const languages = call.words.slice(1).filter((word) => /^(C|CXX|Fortran|CUDA|NONE)$/.test(word));
  recordLanguages(run, languages.length > 0 ? languages : ['C', 'CXX'], call.effect);
}
