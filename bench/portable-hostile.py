"""Checks that generated text comes back from the real readers as that text, with nothing run.

node bench/portable-recipes.mjs OUT --hostile 2000 && python3 bench/portable-hostile.py OUT
"""

import ast
import json
import re
import runpy
import shlex
import sys
from pathlib import Path

import jinja2

conda = runpy.run_path(str(Path(__file__).parents[1] / ".ci/checks/conda"))
out = Path(sys.argv[1])
COMMANDS = {"PYTHON", "python", "cd", "rm", "cargo-bundle-licenses"}
CALLS = set(
    """Executable depends_on force_remove join_path license maintainers python remove_linked_tree run_after variant
    version""".split()
)


def letters(text):
    return re.sub("[^A-Za-z0-9]", "", text)


def check_conda(number, text):
    v0, v1 = (
        next((out / folder / number).glob(f"*/{name}"))
        for folder, name in [("conda", "meta.yaml"), ("conda-v1", "recipe.yaml")]
    )
    build = conda["BUILDS"][0]
    for recipe in [conda["render_v0"](v0.read_text("utf-8"), *build), conda["render_v1"](v1.read_text("utf-8"), *build)]:
        assert "1337" not in str(recipe).replace(recipe["sha256"], ""), "7*191 was worked out"
        assert letters(text) in letters(recipe["summary"]), "the summary changed"
        assert not letters(text) or letters(recipe["description"]) == letters(f"{text}and{text}again{text}")
        # As when conda-build renders the recipe inside a package.
        assert jinja2.Template(recipe["summary"]).render() == recipe["summary"], "a second rendering changes it"
        assert recipe["environment"] in ({}, {"DEMO": text}), "the environment changed"
        assert set(recipe["license files"]) <= {"LICENSE", text, "THIRDPARTY.yml"}, "a licence file changed"
        for command in recipe["script"] + recipe["commands"]:
            assert not re.search("[$`%!]", command) and not re.search("[;&|<>()*?']", re.sub('"[^"]*"', "", command)), (
                command
            )
            words = shlex.split(command)
            assert words[0] in COMMANDS or words[1:] == ["--help"], command
            assert words[0] != "rm" or words[2:] == [text], command


def check_spack(number, text):
    module = ast.parse(next((out / "spack" / number).glob("*/package.py")).read_text("utf-8"))
    nodes = list(ast.walk(module))
    assert {node.id for node in nodes if isinstance(node, ast.Name)} <= CALLS | {
        "PythonPackage",
        "EnvironmentModifications",
        "self",
        "env",
        "homepage",
        "url",
        "pypi",
        "import_modules",
    }
    assert text in [node.value for node in nodes if isinstance(node, ast.Constant)], "a string changed"
    assert letters(text) in letters(ast.get_docstring(module.body[2])), "the docstring changed"


failures = 0
texts = sorted((out / "texts").iterdir())
for file in texts:
    text = json.loads(file.read_text("utf-8"))
    for check in [check_conda, check_spack]:
        try:
            check(file.stem, text)
        except Exception as error:
            failures += 1
            print(f"{check.__name__} {file.stem} {text!r}: {type(error).__name__}: {error}")
print(f"{len(texts)} texts, {failures} failures")
sys.exit(1 if failures or not texts else 0)
