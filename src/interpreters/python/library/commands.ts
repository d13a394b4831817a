import { remembered } from '../../../support/collections.js';
import { call } from '../engine/calls.js';
import { fail } from '../engine/exceptions.js';
import { textOf } from '../engine/text.js';
import { is, unknown } from '../engine/values.js';
import { failedCompilation, hasDefault } from '../engine/worlds.js';
import { wheelFolder } from './file-system.js';
import { aliases, type LibraryPart } from './part.js';
import { writeCythonOutput, writeSwigModules } from './translators.js';

// A model of distutils' commands. It has just enough to call a script's own subclasses as a wheel's build would.

const model = `
import os, recipegen, shutil, sysconfig
from setuptools import new_compiler

class Command:
    sub_commands = []
    def __init__(self, distribution):
        self.distribution = distribution
        self.finalized = self.force = self.dry_run = self.inplace = self.debug = self.editable_mode = False
        self.build_base, self.build_lib, self.build_temp = 'build', '${wheelFolder}', 'build/temp'
        self.plat_name = sysconfig.get_platform()
        self.initialize_options()
    def initialize_options(self): pass
    finalize_options = run = initialize_options
    def ensure_finalized(self):
        if not self.finalized:
            self.finalized = True
            self.finalize_options()
    def get_finalized_command(self, name, create=1):
        command = self.distribution.get_command_obj(name)
        command.ensure_finalized()
        return command
    def run_command(self, name): self.distribution.run_command(name)
    def run_own(self, name):
        if name in list(self.distribution.cmdclass): self.run_command(name)
    def get_sub_commands(self): return [name for name, wanted in self.sub_commands if not wanted or wanted(self)]
    def spawn(self, words, *args, **keywords): new_compiler().spawn(words)
    def copy_file(self, infile, outfile, *args, **keywords): return shutil.copy(infile, outfile), True
    def copy_tree(self, infile, outfile, *args, **keywords): return shutil.copytree(infile, outfile)
    def move_file(self, src, dst, *args, **keywords): return shutil.move(src, dst)
    def execute(self, func, args, *rest, **keywords): func(*args)
    def make_file(self, infiles, outfile, func, args, *rest, **keywords): func(*args)

class build_py(Command):
    def run(self): recipegen.copy_packages()

class build(Command):
    sub_commands = [('build_py', None), ('build_clib', None), ('build_ext', None)]
    def has_pure_modules(self): return True
    has_c_libraries = has_ext_modules = has_scripts = has_pure_modules
    def run(self):
        for name in self.get_sub_commands(): self.run_command(name)

class bdist_wheel(Command):
    py_limited_api = False
    root_is_pure = True
    def run(self):
        self.run_own('egg_info')
        self.run_command('build')
        self.run_command('install')

class install(Command):
    install_lib = install_purelib = install_platlib = '${wheelFolder}'
    def run(self):
        self.run_command('install_lib')
        for name in ('build_scripts', 'install_scripts', 'install_data'): self.run_own(name)

class install_lib(Command):
    install_dir = build_dir = '${wheelFolder}'
    def run(self): self.install()
    def install(self): return [recipegen.unknown()]

class build_ext(Command):
    def initialize_options(self):
        self.extensions = self.compiler = self.parallel = self.define = self.undef = self.swig_opts = None
        self.include_dirs = self.library_dirs = self.libraries = self.rpath = self.link_objects = None
    def finalize_options(self):
        self.extensions = self.distribution.ext_modules
        for name in ('include_dirs', 'library_dirs', 'libraries', 'rpath', 'swig_opts'):
            value = getattr(self, name) or []
            setattr(self, name, value.replace(':', ' ').replace(',', ' ').split() if isinstance(value, str) else value)
        self.include_dirs += self.distribution.include_dirs or []
        if isinstance(self.define, str): self.define = [(name, '1') for name in self.define.split(',')]
    def run(self):
        if not self.extensions: return
        self.compiler = new_compiler()
        self.compiler.include_dirs += self.include_dirs or []
        self.compiler.libraries += self.libraries or []
        self.compiler.macros += self.define or []
        self.build_extensions()
        if self.inplace: self.copy_extensions_to_source()
    def build_extensions(self):
        for extension in list(self.extensions): self.build_extension(extension)
    def build_extension(self, extension):
        extension.include_dirs = extension.include_dirs + self.compiler.include_dirs
        extension.libraries = extension.libraries + self.compiler.libraries
        extension.define_macros = extension.define_macros + self.compiler.macros
        recipegen.translate(extension)
        if not extension.optional: recipegen.compile()
    def get_ext_filename(self, name): return name.replace('.', '/') + '.so'
    def get_ext_fullpath(self, name): return '${wheelFolder}/' + self.get_ext_filename(name)
    def get_outputs(self): return [self.get_ext_fullpath(extension.name) for extension in self.extensions]
    def copy_extensions_to_source(self):
        root = (self.distribution.package_dir or {}).get('', '.')
        for extension in self.extensions:
            shutil.copyfile(self.get_ext_fullpath(extension.name), root + '/' + self.get_ext_filename(extension.name))

class build_clib(Command):
    def finalize_options(self): self.libraries = self.distribution.libraries
    def run(self):
        self.compiler = new_compiler()
        if self.libraries: self.build_libraries(self.libraries)

class Distribution:
    ext_modules = libraries = include_dirs = packages = package_dir = None
    global_options = []
    def __init__(self, attrs=None):
        self.cmdclass, self.command_obj, self.have_run, self.metadata = {}, {}, [], self
        for name, value in (attrs or {}).items():
            if value is not None: setattr(self, name, value)
    def has_ext_modules(self): return bool(self.ext_modules)
    def has_c_libraries(self): return bool(self.libraries)
    def get_command_class(self, name):
        ours = dict(build=build, build_py=build_py, build_ext=build_ext, build_clib=build_clib, bdist_wheel=bdist_wheel,
                    install=install, install_lib=install_lib)
        return self.cmdclass[name] if name in list(self.cmdclass) else ours.get(name, Command)
    def get_command_obj(self, name, create=1):
        if name not in self.command_obj:
            command = self.command_obj[name] = self.get_command_class(name)(self)
            for key, value in recipegen.command_options(name).items(): setattr(command, key.replace('-', '_'), value)
        return self.command_obj[name]
    def run_command(self, name):
        if name not in self.have_run:
            self.have_run.append(name)
            self.get_command_obj(name).ensure_finalized()
            recipegen.run_command(name, self.get_command_obj(name).run)

def build_wheel(options):
    kind = options.get('distclass')
    distribution = (kind if recipegen.is_class(kind) else Distribution)(options)
    for name in ('bdist_wheel', 'build', 'build_ext'): distribution.run_command(name)
    wheel = distribution.get_command_obj('bdist_wheel')
    recipegen.note_purity(wheel.root_is_pure, bool(distribution.ext_modules) or not distribution.has_ext_modules())
    return distribution.get_command_obj('build_ext').extensions or distribution.ext_modules

build_scripts = install_scripts = install_data = egg_info = develop = sdist = Command
new_build_ext = old_build_ext = build_ext
`;

const commandNames = `Command Distribution build bdist_wheel build_ext new_build_ext old_build_ext build_clib build_py
  build_scripts install install_scripts install_lib install_data egg_info develop sdist`;

export const commands: LibraryPart = {
  models: {
    ...aliases<string>(commandNames.replace(/\w+/g, 'build.$&'), model),
    'recipegen.build_wheel': model,
    'recipegen.command_options': `
import os, recipegen
sections = recipegen.load_ini(open('setup.cfg')) if os.path.isfile('setup.cfg') else {}
def command_options(name): return sections.get(name, {})
`,
  },
  functions: {
    'recipegen.note_purity': (m, signs) => {
      if (hasDefault(m.live) && signs.includes(false)) m.platformSpecific ??= m.at;
      return null;
    },
    'recipegen.run_command': (m, [name, run = null]) =>
      m.during(
        remembered(m.commandRuns, textOf(name), () => ({ at: m.at, changes: [] })),
        () => call(m, run, []),
      ),
    'recipegen.copy_packages': (m) => {
      m.hasCopiedPackages ||= hasDefault(m.live);
      return null;
    },
    'recipegen.translate': (m, [extension]) => {
      // What is written once the packages are copied misses the wheel.
      if (m.hasCopiedPackages || !is(extension, 'instance')) return null;
      if (!extension.attributes.has('__cythonized__')) writeCythonOutput(m, extension);
      writeSwigModules(m, extension);
      return null;
    },
    'recipegen.unknown': () => unknown(),
    'recipegen.is_class': (_, [value]) => is(value, 'class'),
    'recipegen.compile': (m) => fail(m, 'CompileError', m.worlds.of(failedCompilation)),
  },
};
