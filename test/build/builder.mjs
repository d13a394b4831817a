// A builder for tests: builder.mjs RULES.json RECIPE OUT PACKAGES. It runs nothing of the release's.
// It fails with the log of the first rule whose `unless` the recipe's text lacks, or whose `needs` was not built.
import { spawn } from 'node:child_process';
import { appendFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';

const [rulesFile, recipe, out, packages] = process.argv.slice(2);
const text = ['control', 'rules'].map((name) => readFileSync(`${recipe}/debian/${name}`, 'utf8')).join('');
const name = /^Package: (.*)/m.exec(text)[1];
const rule = JSON.parse(readFileSync(rulesFile, 'utf8'))
  .filter(({ only = name }) => only === name)
  .find(({ unless, needs }) =>
    needs ? !existsSync(`${packages}/${needs}.deb`) : !unless || !text.includes(unless),
  );

writeFileSync(`${out}/${name}.deb`, '');
if (rule?.edit) appendFileSync(`${recipe}/debian/rules`, '# edited\n');
if (rule?.hang) {
  const daemon = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)'], {
    detached: true,
    stdio: 'ignore',
  });
  writeFileSync(rule.hang, `${process.pid} ${daemon.pid}`);
}
console.log(rule?.log ?? '===== 21 passed in 0.1s =====');
process.exitCode = rule && !rule.edit ? 1 : 0;
