"""Small random projects for each build backend. A maker takes a Random and gives {path: text}."""

import json

FOLDERS = ["demo", "demo/sub", "demo/data", "demo/data/deep", "demo/tests", "other", "tests", "docs"]
NAMES = ["a.py", "b.py", "a.pyi", "py.typed", "t.txt", "u.json", ".hidden", "c.c", "x.pyc", "README.md"]
LOOSE = ["single.py", "noxfile.py", "README.md", "demo.pth", "bin/run", "bin/tool", "share/man/demo.1",
         "share/etc/demo.conf", "inc/demo.h"]
REQUIREMENTS = ["click>=8", "rich", "tomli; python_version < '3.11'"]


def some(r, items, most=3):
    return r.sample(items, r.randint(1, min(most, len(items))))


def maybe(r, chance=0.35, **options):
    """Each option, with that chance. `_` in a name stands for `-`."""
    return {key.replace("_", "-"): value for key, value in options.items() if r.random() < chance}


def toml(value):
    if isinstance(value, dict):
        return "{" + ", ".join(f"{json.dumps(key)} = {toml(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(toml, value)) + "]"
    return json.dumps(value)


def document(tables):
    return "".join(f"[{name}]\n" + "".join(f"{json.dumps(k)} = {toml(v)}\n" for k, v in table.items())
                   for name, table in tables.items())


def pyproject(r, backend, tables, **project):
    usual = maybe(r, dependencies=some(r, REQUIREMENTS), scripts={"demo-cli": "demo:main"},
                  optional_dependencies={"color": ["colorama"]})
    return document({"build-system": {"requires": [], "build-backend": backend},
                     "project": {"name": "demo", "version": "1.0", "description": "A demo", **usual, **project},
                     **tables})


def sources(r, root):
    """Packages below `root`, which is empty or ends in a slash, and loose files at the top."""
    files = {f"{root}demo/__init__.py": "", f"{root}other/__init__.py": "", f"{root}single.py": ""}
    for folder in FOLDERS:
        start = "" if folder in ("tests", "docs") else root
        for name in some(r, NAMES, 4) + ["__init__.py"] * (r.random() < 0.5):
            files[f"{start}{folder}/{name}"] = ""
    return files | dict.fromkeys(LOOSE, "#!/bin/sh\n")


def ignores(r, root, negations=True):
    patterns = ["*.txt", "*.json", "data", "data/", "tests/", "/tests", "b.py", ".*", "**/deep", "*.py[ic]",
                "sub/*", f"{root}demo/sub", f"/{root}demo/data/*", f"{root}demo/**/*.txt", f"{root}demo/data/**"]
    return some(r, patterns) + (some(r, ["!t.txt", "!deep/", "!a.py", "!u.json", "!tests/"], 2)
                                if negations and r.random() < 0.4 else [])


def globs(r, root):
    return some(r, [f"{root}demo/data", f"{root}demo/data/*", f"{root}demo/**/*.txt", f"{root}demo/*.py",
                    f"{root}demo/tests", f"{root}other", f"{root}other/**/*", "**/*.json", "README.md", "docs/*",
                    "tests", "*.pth"])


def gitignore(r, root):
    return {".gitignore": "\n".join(ignores(r, root)) + "\n"} if r.random() < 0.4 else {}


def extension(r, root):
    """Code that leaves one extension in `modules`, and its sources."""
    start = "from setuptools import Extension\n"
    if r.random() < 0.6:
        return start + "modules = [Extension('demo._fast', ['fast.c'])]\n", {"fast.c": "int PyInit__fast;\n"}
    source = f"{root}demo/_fast.pyx"
    code = r.choice([f"cythonize('{root}demo/*.pyx', annotate={r.random() < 0.3})", f"[Extension('demo._fast', ['{source}'])]",
                     f"cythonize([Extension('demo._fast', ['{source}'])], build_dir='build/c')"])
    text = r.choice(["", "# distutils: language = c++\n", "cdef public int size\n"])
    return f"{start}from Cython.Build import cythonize\nmodules = {code}\n", {source: text}


def writes(r, root):
    return "import os, shutil\nfrom pathlib import Path\n" + "\n".join(some(r, [
        f"Path('{root}demo/made.txt').write_text('')", f"shutil.copy('README.md', '{root}demo/NOTES.md')",
        "Path('made.json').write_text('')", "if os.name == 'nt': os.system('make')",
    ], 2)) + "\n"


def poetry_script(r, root):
    """The settings that name a build script, and its files."""
    code, files = extension(r, root) if r.random() < 0.6 else ("modules = []\n", {})
    runs_setuptools = r.random() < 0.5
    if runs_setuptools:
        code += "def build(options): options.update(ext_modules=modules)\n"
    elif files:
        code += ("from setuptools import Distribution\nfrom setuptools.command.build_ext import build_ext\n"
                 f"command = build_ext(Distribution(dict(ext_modules=modules, package_dir={{'': '{root}' or '.'}})))\n"
                 + r.choice(["command.inplace = True\n", ""]) + "command.ensure_finalized()\ncommand.run()\n"
                 "if not command.inplace:\n  for path in command.get_outputs():\n"
                 f"    shutil.copyfile(path, '{root}' + os.path.relpath(path, command.build_lib))\n")
    return {"script": "make.py", "generate-setup-file": runs_setuptools}, files | {"make.py": writes(r, root) + code}


def pdm_hook(r, root):
    """Whether it is for setuptools, and its files."""
    code, files = extension(r, root) if r.random() < 0.3 else ("", {})
    hooks = some(r, [
        "def pdm_build_initialize(context): (context.ensure_build_dir() / 'made.pth').write_text('')",
        "def pdm_build_update_files(context, files): files['demo/manual.md'] = context.root / 'README.md'",
    ], 2) + ["def pdm_build_update_setup_kwargs(context, options): options.update(ext_modules=modules)"] * bool(files)
    return bool(files), files | {"pdm_build.py": writes(r, root) + code + "\n".join(hooks) + "\n"}


def hatch_hook(r, root):
    steps = some(r, [
        f"Path(self.root, '{root}demo/made.txt').write_text('')",
        "build_data['artifacts'].append('*.txt')",
        "build_data['force_include'][Path(self.root, 'docs')] = 'demo/manual'",
        "Path('made.pth').write_text(''); build_data['force_include']['made.pth'] = 'made.pth'",
        "made = os.path.join(tempfile.mkdtemp(), 'x'); open(made, 'w').close(); build_data['force_include'][made] = 'x.py'",
        "build_data['shared_scripts']['bin/tool'] = 'tool'",
        "if os.name == 'nt': os.system('make')",
    ], 4)
    return ("import os, tempfile\nfrom pathlib import Path\n"
            "from hatchling.builders.hooks.plugin.interface import BuildHookInterface\n"
            "class Hook(BuildHookInterface):\n  def initialize(self, version, build_data):\n"
            + "".join(f"    {step}\n" for step in steps))


def hatchling(r, root):
    selection = r.choice([
        {}, {"packages": some(r, [f"{root}demo", f"{root}other", f"{root}demo/sub"], 2)},
        {"only-include": some(r, [f"{root}demo", f"{root}single.py", "docs", "demo.pth"])},
        {"include": [f"{root}demo/__init__.py", *some(r, ["*.py", "README.md", "/docs", "other/"]), *ignores(r, root)]},
    ])
    options = selection | maybe(
        r, 0.3, exclude=ignores(r, root), artifacts=ignores(r, root), only_packages=True, ignore_vcs=True,
        sources=r.choice([["src"], {"docs": "demo/docs"}, {f"{root}other": "renamed"}, {"": "top"}]),
        force_include=r.choice([{"share": "demo/share"}, {"demo.pth": "demo.pth"}, {"README.md": "demo/NOTES.md"}]))
    general = {key: options.pop(key) for key in list(options) if r.random() < 0.3}
    options |= maybe(r, 0.3, shared_data={"share": "share"}, shared_scripts=r.choice([{"bin": ""}, {"bin/run": "go"}]),
                     hooks=r.choice([{"version": {"path": f"{root}demo/_version.py"}}, {"custom": {}}]))
    tables = {"build": general, "build.targets.wheel": options}
    files = sources(r, root) | gitignore(r, root) | {"hatch_build.py": hatch_hook(r, root)}
    if r.random() < 0.3:
        return files | {"hatch.toml": document(tables), "pyproject.toml": pyproject(r, "hatchling.build", {})}
    tables = {f"tool.hatch.{name}": table for name, table in tables.items()}
    return files | {"pyproject.toml": pyproject(r, "hatchling.build", tables)}


def flit(r, root):
    tables = maybe(r, **{"tool.flit.module": {"name": r.choice(["other", "demo.sub"])},
                         "tool.flit.external_data": {"directory": "share"}})
    return sources(r, root) | {"pyproject.toml": pyproject(r, "flit_core.buildapi", tables)}


def poetry(r, root):
    packages = [{"include": name, **({"from": "src"} if root else {}), **maybe(r, 0.15, to="inner", format="sdist")}
                for name in some(r, ["demo", "other", "single.py", "demo/**/*.py"], 2)]
    formats = ["wheel", "sdist", ["sdist", "wheel"]]
    table = maybe(
        r, 0.45, packages=packages, exclude=globs(r, root),
        include=[r.choice([path, {"path": path, "format": r.choice(formats)}, {"path": path, "format": formats[2]}])
                 for path in globs(r, root)],
        scripts={"old": "demo:old", **maybe(r, copied={"type": "file", "reference": "bin/run"})},
        dependencies={"python": "^3.9", "attrs": "^23.1", "six": {"version": "*", "optional": True}})
    if "dependencies" in table:
        table |= maybe(r, 0.6, extras={"old": ["six"]})
    files = sources(r, root)
    if r.random() < 0.4:
        table["build"], script = poetry_script(r, root)
        files |= script
    return files | {"pyproject.toml": pyproject(r, "poetry.core.masonry.api", {"tool.poetry": table})}


def pdm(r, root):
    data = maybe(r, 0.5, scripts=["bin/*"], data=[{"path": "share/**/*", "relative-to": r.choice([".", "share"])}],
                 purelib=["demo.pth"])
    table = maybe(r, includes=r.choice([[], [f"{root}demo", *globs(r, root)]]), excludes=globs(r, root),
                  source_includes=some(r, ["docs", "bin", "tests/", f"{root}demo/tests"]), wheel_data=data,
                  package_dir=root.rstrip("/"))
    files = sources(r, root)
    if r.random() < 0.4:
        table["run-setuptools"], hook = pdm_hook(r, root)
        files |= hook
    return files | {"pyproject.toml": pyproject(r, "pdm.backend", {"tool.pdm.build": table})}


def uv(r, root):
    table = {"module-root": root.rstrip("/")} | maybe(
        r, module_name=r.choice(["other", ["demo", "other"]]), wheel_exclude=ignores(r, root, False),
        source_exclude=["*.json"], default_excludes=False,
        data=maybe(r, 0.6, scripts="bin", data="share", headers="inc", purelib="docs"))
    if "wheel-exclude" in table:
        table["wheel-exclude"] = [glob.rstrip("/") for glob in table["wheel-exclude"]]
    return sources(r, root) | {"pyproject.toml": pyproject(r, "uv_build", {"tool.uv.build-backend": table})}


def setuptools(r, root):
    data = ["*.txt", "data/*", "data/**/*.json", "**/*.txt", "*", "data", ".hidden"]
    options = maybe(
        r, py_modules=["single"], include_package_data=r.random() < 0.7, scripts=["bin/run"],
        package_data={r.choice(["demo", "", "demo.sub"]): some(r, data)},
        exclude_package_data={r.choice(["demo", ""]): some(r, data[:4], 1)},
        data_files={r.choice(["share/man/man1", "etc", "/etc/demo"]): ["share/man/demo.1"]})
    options = {key.replace("-", "_"): value for key, value in options.items()}
    find = {"where": root.rstrip("/") or ".", **maybe(r, exclude=some(r, ["tests", "*.tests", "docs*", "demo.data*"]),
                                                      include=["demo*"])}
    packages = r.choice([some(r, ["demo", "other", "demo.sub"]), "find", "find_namespace"] + [None] * bool(root))
    lines = some(r, [f"graft {root}demo", f"recursive-include {root}demo *.txt *.json", "global-include *.json",
                     f"include {root}demo/*", f"prune {root}demo/data/deep", "global-exclude *.pyc t.txt",
                     f"recursive-exclude {root}demo/data *", f"exclude {root}demo/*.md", "graft share"], 4)
    files = sources(r, root) | ({"MANIFEST.in": "\n".join(lines) + "\n"} if r.random() < 0.6 else {})
    if root:
        options["package_dir"] = {"": "src"}
    return files | r.choice([setup_py, setup_cfg, setuptools_table])(r, root, options, packages, find)


def setup_py(r, root, options, packages, find):
    keywords = options | {key.replace("-", "_"): value for key, value in maybe(
        r, 0.25, install_requires=some(r, REQUIREMENTS), headers=["inc/demo.h"], namespace_packages=["other"],
        entry_points={"console_scripts": ["demo-cli = demo:main"]}).items()}
    if "data_files" in keywords:
        keywords["data_files"] = list(keywords["data_files"].items())
    words = [f"{key}={value!r}" for key, value in keywords.items()]
    if packages:
        words.append(f"packages={packages}_packages(**{find!r})" if isinstance(packages, str) else f"packages={packages!r}")
    script, files = extension(r, root) if r.random() < 0.2 else ("", {})
    if files:
        words.append("ext_modules=modules")
    script += "from setuptools import find_namespace_packages, find_packages, setup\n"
    if r.random() < 0.5:
        name = r.choice(["build_py", "build_py", "install", "install_lib"])
        script += custom_command(r, name)
        words.append(f"cmdclass={{'{name}': Mine}}")
    elif "data_files" not in keywords and r.random() < 0.4:
        script += "from jupyter_packaging import get_data_files, wrap_installers\n"
        spec = r.choice([("share/demo", "share", "**"), ("etc/demo", ".", "*.pth"), ("share", "share", "**/*.conf")])
        words.append(f"cmdclass=wrap_installers(ensured_targets=['setup.py']), data_files=get_data_files([{spec!r}])")
    return files | {"setup.py": f"{script}setup(name='demo', version='1.0', {', '.join(words)})\n"}


def custom_command(r, name):
    steps = some(r, [
        "self.copy_file('demo.pth', os.path.join(top, 'demo.pth'))",
        "shutil.copy('README.md', inner)",
        "self.copy_tree('share', os.path.join(inner, 'share'))",
        "Path(inner, '_built.py').write_text('')",
        "shutil.rmtree(os.path.join(inner, 'data'), ignore_errors=True)",
        "if os.name == 'nt': os.system('make')",
    ])
    top = {"build_py": "build_lib", "install": "install_lib", "install_lib": "install_dir"}[name]
    return (f"import os, shutil\nfrom pathlib import Path\nfrom setuptools.command.{name} import {name}\n"
            f"class Mine({name}):\n  def run(self):\n    super().run()\n    top = self.{top}\n"
            "    inner = os.path.join(top, 'demo')\n    self.mkpath(inner)\n"
            + "".join(f"    {step}\n" for step in steps))


def setup_cfg(r, root, options, packages, find):
    def section(name, table):
        def text(value):
            if isinstance(value, dict):
                value = [f"{key} = {item}" for key, item in value.items()]
            return "".join(f"\n  {item}" for item in value) if isinstance(value, list) else value
        return f"[{name}]\n" + "".join(f"{key or '*'} = {text(value)}\n" for key, value in table.items())

    own = {key: options.pop(key) for key in ("package_data", "exclude_package_data", "data_files") if key in options}
    if packages:
        options["packages"] = f"{packages}:" if isinstance(packages, str) else packages
    text = section("metadata", {"name": "demo", "version": "1.0"}) + section("options", options)
    text += "".join(section(f"options.{key}", table) for key, table in (own | {"packages.find": find}).items())
    return {"setup.cfg": text, "pyproject.toml": '[build-system]\nrequires = []\nbuild-backend = "setuptools.build_meta"\n'}


def setuptools_table(r, root, options, packages, find):
    table = {key.replace("scripts", "script_files").replace("_", "-"): value for key, value in options.items()}
    for key in {"package-data", "exclude-package-data"} & table.keys():
        table[key] = {name or "*": patterns for name, patterns in table[key].items()}
    if isinstance(packages, str):
        table["packages"] = {"find": find | {"where": [find["where"]], "namespaces": packages != "find"}}
        if r.random() < 0.5:
            table.pop("package-dir", None)
    elif packages:
        table["packages"] = packages
    return {"pyproject.toml": pyproject(r, "setuptools.build_meta", {"tool.setuptools": table})}


def meson_python(r, root):
    steps = some(r, [
        f"install_subdir('{root}other', install_dir: py.get_install_dir())",
        f"install_subdir('{root}demo/data', install_dir: py.get_install_dir() / 'demo', exclude_files: ['t.txt'], exclude_directories: ['deep'])",
        "install_subdir('tests', install_dir: py.get_install_dir() / 'demo', install_tag: 'tests')",
        f"py.install_sources('{root}single.py')",
        "install_data('bin/run', install_dir: get_option('bindir'))",
        "install_data('share/etc/demo.conf', install_dir: get_option('datadir') / 'demo')",
        "install_headers('inc/demo.h')",
        "configure_file(input: 'README.md', output: 'made.py', copy: true, install: true, install_dir: py.get_install_dir() / 'demo')",
        "if false\n  py.install_sources('noxfile.py')\nendif",
    ], 5)
    compiled = some(r, ["py.extension_module('_fast', 'm.c', subdir: 'demo', install: true)",
                        "executable('tool', 'm.c', install: true)"]) if r.random() < 0.2 else []
    head = ["project('demo', 'c')" if compiled else "project('demo')", "py = import('python').find_installation(pure: false)",
            f"py.install_sources('{root}demo/__init__.py', subdir: 'demo')"]
    tables = maybe(r, 0.25, **{"tool.meson_python.args": {"install": ["--tags=runtime,python-runtime"]},
                               "tool.meson_python.wheel": {"exclude": ["*/*.txt"]}})
    return sources(r, root) | {"meson.build": "\n".join(head + steps + compiled) + "\n", "m.c": "int main(void) { return 0; }\n",
                               "pyproject.toml": pyproject(r, "mesonpy", tables)}


def scikit_build_core(r, root):
    steps = some(r, [
        "install(FILES noxfile.py DESTINATION demo)", "install(FILES README.md DESTINATION . RENAME NOTES.md)",
        "install(PROGRAMS bin/run DESTINATION ${SKBUILD_SCRIPTS_DIR})", "install(DIRECTORY share DESTINATION ${SKBUILD_DATA_DIR})",
        "install(FILES inc/demo.h DESTINATION ${SKBUILD_HEADERS_DIR} COMPONENT headers)",
        'install(DIRECTORY docs/ DESTINATION demo/docs FILES_MATCHING PATTERN "*.txt")',
    ])
    compiled = ["add_executable(tool m.c)", "install(TARGETS tool DESTINATION ${SKBUILD_SCRIPTS_DIR})"] * (r.random() < 0.15)
    head = ["cmake_minimum_required(VERSION 3.15)", f"project(demo {'C' if compiled else 'NONE'})"]
    table = {"wheel": maybe(r, packages=r.choice([[f"{root}other"], {"top/inner": f"{root}demo"}]), exclude=ignores(r, root), install_dir="demo",
                            force_include=r.choice([{"share": "demo/share"}, {"demo.pth": "demo.pth"},
                                                    {"bin/tool": "${SKBUILD_SCRIPTS_DIR}/forced"}])),
             "sdist": maybe(r, 0.2, exclude=ignores(r, root), include=["*.txt"]),
             **maybe(r, 0.2, install={"components": ["Unspecified"]}, generate=[{"path": "demo/_version.py", "template": "v = 1"}])}
    conditions = [{"platform-system": "^linux"}, {"platform-system": "darwin|win32"}, {"python-version": ">=3.9"},
                  {"state": "editable"}, {"env": {"DEMO_FAST": r.random() < 0.5}}, {"from-sdist": True},
                  {"any": {"failed": True, "implementation-name": "cpython"}}, {"not": {"platform-system": "win32"}}]
    table |= maybe(r, overrides=[
        {"if": condition, "wheel": r.choice([{"exclude": ["*.json"]}, {"cmake": False}, {"install-dir": "other"}]),
         **maybe(r, inherit={"wheel": {"exclude": "append"}})} for condition in some(r, conditions)])
    return sources(r, root) | gitignore(r, root) | {
        "CMakeLists.txt": "\n".join(head + steps + compiled) + "\n", "m.c": "int main(void) { return 0; }\n",
        "pyproject.toml": pyproject(r, "scikit_build_core.build", {"tool.scikit-build": table})}


def maturin(r, root):
    root = root and "python/"
    is_mixed = r.random() < 0.7
    files = sources(r, root) if is_mixed else dict.fromkeys(some(r, ["demo.pyi", "README.md"]), "")
    table = maybe(r, python_packages=["other"], include=globs(r, root), exclude=globs(r, root)) if is_mixed else {}
    if root and is_mixed:
        table["python-source"] = "python"
    cargo = '[package]\nname = "demo-rs"\nversion = "1.0.0"\nedition = "2021"\n[features]\nmore = []\n'
    if r.random() < 0.4:
        table |= {"bindings": "bin"} | maybe(r, 0.5, features=["more"])
        cargo += '[[bin]]\nname = "extra"\npath = "extra.rs"\nrequired-features = ["more"]\n'
        files |= dict.fromkeys(["src/main.rs", "extra.rs"], "fn main() {}\n")
    elif r.random() < 0.3:
        table |= {"bindings": "cffi"} | maybe(r, 0.5 * is_mixed, module_name="demo._native")
        cargo += '[lib]\ncrate-type = ["cdylib"]\n'
        files |= {"src/lib.rs": ""}
    else:
        # maturin only looks for a crate of this name, so an empty one spares the download and the build.
        cargo += '[dependencies]\npyo3-ffi = { path = "ffi", features = ["extension-module"] }\n[lib]\ncrate-type = ["cdylib"]\n'
        cargo += r.choice(["", "", 'name = "other"\n'])
        table |= maybe(r, 0.5 * is_mixed, module_name="demo._native")
        files |= {"src/lib.rs": "", "ffi/src/lib.rs": "",
                  "ffi/Cargo.toml": '[package]\nname = "pyo3-ffi"\nversion = "0.25.0"\n[features]\nextension-module = []\n'}
    if r.random() < 0.4:
        folder = r.choice(["demo.data", "extras"])
        table |= {"data": folder} if folder == "extras" else {}
        files |= {f"{folder}/{path}": "" for path in some(r, ["scripts/run", "data/share/demo.1", "purelib/demo.pth", "headers/demo.h"])}
    return files | {"Cargo.toml": cargo, "pyproject.toml": pyproject(r, "maturin", {"tool.maturin": table})}


# Each backend's module, and the maker of its projects.
BACKENDS = {
    "setuptools.build_meta": setuptools, "hatchling.build": hatchling, "flit_core.buildapi": flit,
    "poetry.core.masonry.api": poetry, "pdm.backend": pdm, "uv_build": uv, "mesonpy": meson_python,
    "scikit_build_core.build": scikit_build_core, "maturin": maturin,
}
