"""Writes seeded projects, each as a source archive and as the wheel that its real backend builds from that.

usage: build.py FOLDER SEED COUNT_FOR_EACH_BACKEND [MAKER...]

bench/wheel-agreement.mjs then compares them. The backends come from requirements.txt beside this file;
maturin needs cargo, and a few projects a C compiler.
"""

import importlib
import os
import random
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

from projects import BACKENDS


def call_hook(backend, hook, source, out):
    """In a child, as backends keep state and may exit. Whether it succeeded."""
    child = os.fork()
    if child == 0:
        try:
            log = os.open(out / "log", os.O_WRONLY | os.O_CREAT | os.O_APPEND)
            os.dup2(log, 1)
            os.dup2(log, 2)
            os.chdir(source)
            getattr(backend, hook)(str(out))
            os._exit(0)
        except BaseException as error:
            print(repr(error), file=sys.stderr, flush=True)
            os._exit(1)
    return os.waitpid(child, 0)[1] == 0


def build(backend, files, out, as_sdist):
    """The archive is the backend's own sdist, or a plain snapshot such as a forge serves."""
    with tempfile.TemporaryDirectory() as scratch:
        source = Path(scratch, "demo-1.0")
        for path, text in files.items():
            (source / path).parent.mkdir(parents=True, exist_ok=True)
            (source / path).write_text(text)
        if not as_sdist:
            shutil.make_archive(out / "demo-1.0", "gztar", scratch, source.name)
        elif call_hook(backend, "build_sdist", source, out):
            shutil.rmtree(source)
            with tarfile.open(out / "demo-1.0.tar.gz") as archive:
                archive.extractall(scratch)
        else:
            return False
        return call_hook(backend, "build_wheel", source, out)


def main():
    folder, seed, count, *chosen = sys.argv[1:]
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    os.environ |= {"CARGO_NET_OFFLINE": "true", "MATURIN_NO_INSTALL_RUST": "1"}
    for module, maker in BACKENDS.items():
        if chosen and maker.__name__ not in chosen:
            continue
        backend = importlib.import_module(module)
        built = refused = 0
        # A backend refuses some random settings, and another project then takes that one's place.
        while built < int(count):
            name = f"{maker.__name__}-{seed}-{built + refused}"
            r = random.Random(name)
            out = Path(folder, name).resolve()
            out.mkdir(parents=True)
            # Meson makes an sdist only from a git repository.
            as_sdist = r.random() < 0.4 and module != "mesonpy"
            if build(backend, maker(r, r.choice(["", "src/"])), out, as_sdist):
                built += 1
                continue
            refused += 1
            if refused > 5 + built:
                sys.exit(f"{module} refuses most projects:\n{(out / 'log').read_text()}")
            shutil.rmtree(out)
        print(f"{module}: {built} built, {refused} refused", flush=True)


main()
