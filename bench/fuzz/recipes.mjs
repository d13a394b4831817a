// A seed's first line names the file. Whatever a reader accepts, its places must be true and its edits must not throw.
import assert from 'node:assert';
import { Draft } from '../../src/recipes/draft.js';
import { recipeFormats } from '../../src/recipes/registry.js';
import { memoryStore } from '../../src/recipes/store.js';

export const seeds = [
  `demo.spec
%global srcname demo
%bcond tests 1
%{!?major: %global major 1}
Name: python-%{srcname}
Version: %{major}.2%{?pre:~%{pre}}
Release: 3%{?dist}
Source0: %{pypi_source %{srcname}}
Patch1: a.patch
%if %{with tests} && 0%{?fedora} >= 40
BuildRequires: %{py3_dist pytest} >= 7, (a-devel >= 1 with a-devel < 2) \\
  python3-b
%else
Requires: %(echo c)
%endif
%global text %{expand:
two lines}
%prep
%autosetup -p1 -n demo-%{version}
%pyproject_buildrequires -x a,b
%files
%license LICENSE COPYING
%{_bindir}/demo
%changelog
* Mon Mar 04 2024 A <a@example.org> - 1.2-3
`,
  `meta.yaml
{% set name = "Demo" %}
{% set version = "1" ~ '.2' %}
package:
  name: {{ name|lower }}
  version: "{{ version }}"
source:
  - url: https://index.example/packages/source/{{ name[0] }}/{{ name.replace('-', '_') }}/demo-{{ version.split('.')[:2]|join('.') }}.tar.gz
    sha256: &hash abc
    patches: [a.patch]
build:
  number: {{ build + 1 }}
  skip: true  # [py<39]
requirements:
  run:
    - python >={{ python_min }}
    {% if a %}
    - a >=1,<2.0a0  # [win]
    {% endif %}
    - b 1.* build
`,
  `recipe.yaml
context:
  version: "1.2"
recipe:
  version: \${{ version }}
outputs:
  - package:
      name: demo
    requirements:
      host: [pip]
      run:
        - if: win
          then: a >=1
          else:
            - b
about:
  license: >-
    MIT
`,
  `package.py
class PyDemo(PythonPackage):
    """Text."""
    pypi = ("demo/" "demo-1.0.tar.gz")
    version("1.2", sha256="abc", url='https://index.example/demo-1.2.zip')
    with default_args(type=("build", "run")), when("@1:"):
        depends_on("py-a@1:2,3+x", when="@:1.2 ^python@:3.10")
    for v in ["1"]:
        depends_on(f"py-b@{v}")
    depends_on(
        "python@3.9:",
    )
    patch("a.patch", level=0)
    def url_for_version(self, version):
        return 1
`,
  `control
Source: demo
Build-Depends: debhelper-compat (= 13),
# why
 python3-a:any (>= 1:2~) [amd64] <!nocheck>, python3-b | python3-c,
X-Python3-Version: >= 3.9

Package: python3-demo
Depends: \${python3:Depends}, python3-d (<< 2)
`,
];

const formats = await Promise.all(
  Object.values(recipeFormats).map(async ({ isMain, load }) => ({ isMain, ...(await load()) })),
);
const upgrade = { old: { project: { version: '1.1' } }, new: { repository: { find: () => undefined } } };

export function run(input) {
  const [main] = input.split('\n', 1);
  const format = formats.find(({ isMain }) => isMain(`/debian/${main}`))?.format;
  if (!format) return;
  const files = [
    ['changelog', 'demo (1.2-1) unstable; urgency=low\n'],
    [main, input.slice(main.length + 1)],
  ];
  const draft = new Draft(memoryStore(new Map(files)), main);
  const { sources, mentions, dependencies, ...facts } = format.read(draft);
  const values = [
    facts.versionValue,
    ...sources.map(({ address }) => address),
    ...mentions.map(({ name }) => name),
  ];
  for (const { origin, text } of values.flatMap((value) => value?.pieces ?? []))
    if (origin) assert.equal(draft.text(origin.file).slice(origin.start, origin.end), text);

  const whole = { ...facts, sources, mentions, dependencies };
  for (const entry of dependencies.slice(0, 5)) {
    const bounded =
      entry.specifiers && format.setBounds(whole, [entry], [{ operator: '>=', version: '9' }], upgrade);
    for (const { start, end } of [...(format.remove(whole, entry, upgrade) ?? []), ...(bounded ?? [])])
      assert(start >= 0 && start <= end && end <= draft.text(main).length, 'an edit lies outside the file');
  }
}
