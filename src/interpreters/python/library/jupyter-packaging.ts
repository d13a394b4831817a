import { aliases, type LibraryPart } from './part.js';

// Its builders pass over npm where that is not installed, and no recipe installs it. So what counts is whether the
// sdist holds the files that npm would make.

const model = `
import os, recipegen, subprocess
from pathlib import Path

def npm_builder(*args, **keywords): return lambda: None

def require(targets):
    if not all(os.path.exists(path) for path in targets or []): subprocess.check_call(['npm', 'install'])

def wrap_installers(pre_develop=None, pre_dist=None, post_develop=None, post_dist=None, ensured_targets=None,
                    skip_if_exists=None):
    from wheel.bdist_wheel import bdist_wheel
    is_built = bool(skip_if_exists) and all(os.path.exists(path) for path in skip_if_exists)
    class Wrapped(bdist_wheel):
        def run(self):
            if pre_dist and not is_built: pre_dist()
            require(ensured_targets)
            bdist_wheel.run(self)
            if post_dist and not is_built: post_dist()
    return {'bdist_wheel': Wrapped}

def get_version(fpath, name='__version__'):
    names = {}
    exec(open(fpath).read(), names)
    return names[name]

def get_data_files(data_specs, top=None, exclude=None):
    if top is not None or exclude is not None: return recipegen.unknown()
    found = []
    for target, folder, pattern in data_specs:
        base = Path(os.path.relpath(folder))
        for path in base.glob(pattern):
            if path.is_file() and 'node_modules' not in path.parts:
                found.append((os.path.normpath(os.path.join(target, path.parent.relative_to(base))), [str(path)]))
    return found
`;

const names = 'npm_builder wrap_installers get_version get_data_files';

export const jupyterPackaging: LibraryPart = {
  models: aliases<string>(names.replace(/\w+/g, 'jupyter_packaging.$&'), model),
};
