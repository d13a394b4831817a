// Precompiles templates/TARGET/*.hbs, so that only a user's own templates need the compiler.
import { readdirSync, readFileSync } from 'node:fs';
import Handlebars from 'handlebars';
import { ship } from '../lib/ship.mjs';

for (const target of readdirSync('templates')) {
  const entries = readdirSync(`templates/${target}`)
    .filter((file) => file.endsWith('.hbs'))
    .map((file) => {
      const text = readFileSync(`templates/${target}/${file}`, 'utf8');
      const compiled = Handlebars.precompile(text, { noEscape: true, strict: true, knownHelpersOnly: true });
      return `${JSON.stringify(file.slice(0, -'.hbs'.length))}: ${compiled}`;
    });
  ship(`templates/${target}.cjs`, `module.exports = {\n${entries.join(',\n')}\n};\n`);
}
