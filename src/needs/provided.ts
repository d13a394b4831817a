import { normalizeName } from '../standards/names.js';
import { ownerOf } from './catalogue.js';
import type { Clue } from './types.js';

type NamedClue = Pick<Clue, 'kind' | 'name'>;

function words(list: string): Set<string> {
  return new Set(list.trim().split(/\s+/));
}

/** Of glibc, GCC and Python, without `.h`. */
const plainHeaders = words(`
  a.out aio aliases alloca ar argp argz assert byteswap complex cpio cpuid ctype cxxabi dirent dlfcn elf endian
  envz err errno error execinfo fcntl features fenv float fmtmsg fnmatch fpu_control fstab fts ftw getopt glob grp
  gshadow iconv ieee754 ifaddrs inttypes iso646 langinfo lastlog libgen libintl limits link locale malloc math
  mcheck memory mm_malloc mntent monetary mqueue netdb nl_types nss obstack paths poll printf pthread pty pwd
  quadmath regex resolv sched search semaphore setjmp sgtty shadow signal spawn stdalign stdarg stdatomic stdbit
  stdbool stdckdint stddef stdint stdio stdio_ext stdlib stdnoreturn string strings syscall sysexits syslog tar
  termio termios tgmath threads time uchar ucontext ulimit unistd unwind utime utmp utmpx values wait wchar
  wctype wordexp altivec ISO_Fortran_binding
  Python abstract ceval code compile datetime descrobject dynamic_annotations eval floatobject longintrepr marshal
  modsupport object opcode osdefs patchlevel py_curses pyconfig pyerrors pyexpat pymacro pymath pymem pyport
  pystate pythonrun pythread pytime structmember structseq traceback`);
const pythonObjectHeader =
  /^(bool|bytearray|bytes|cell|class|complex|dict|file|frame|func|gen|int|list|long|memory|method|module|set|slice|string|tuple|unicode|weakref)object\.h$/;
const systemFolders = words(`
  arpa asm asm-generic backward bits cpython drm experimental ext gnu internal linux net netinet netpacket
  parallel protocols rdma sanitizer scsi sound sys tr1 video`);
const systemLibraries = words(`
  anl atomic c dl gcc gcc_eh gcc_s gfortran ld-linux-x86-64 ld-linux-aarch64 m mvec pthread pthreads quadmath
  resolv rt stdc++ stdc++fs supc++ util`);
/** What Meson and CMake find in the toolchain, in Python or in any base system. */
const systemPackages = words(`
  atomic dl filesystem iconv intl m packagehandlestandardargs pkgconfig pythonextensions rt threads`);
const systemPrograms = words(`
  ar awk bash cat cc cp c++ env g++ gcc grep ld ldconfig meson nm objcopy ranlib sed sh strip uname`);

/** Python distributions that supply headers, build-system packages or programs, by the names of these. */
const pythonSuppliers = new Map(
  Object.entries({
    cppy: 'cppy',
    cython: 'cython cython3',
    mpi4py: 'mpi4py',
    nanobind: 'nanobind',
    numpy: 'numpy f2py numpy-config npymath npyrandom arrayobject fortranobject ndarraytypes ufuncobject',
    pybind11: 'pybind11 pybind11-config',
    pythran: 'pythran pythonic',
  }).flatMap(([distribution, names]) => names.split(' ').map((name) => [name, distribution] as const)),
);

/** It comes with the compiler, libc, the kernel's headers or Python, so no recipe names it. */
export function isProvided({ kind, name }: NamedClue): boolean {
  switch (kind) {
    case 'header':
      // A few libraries put their headers among libc's, as with sys/acl.h.
      return isSystemHeader(name) && !(name.startsWith('sys/') && ownerOf('header', name));
    case 'link':
    case 'soname': {
      const library = kind === 'link' ? name : name.replace(/^lib|\.so(\.[\d.]*)?$/g, '');
      return systemLibraries.has(library) || /^python\d/.test(library);
    }
    case 'program':
      return systemPrograms.has(name) || /^python[\d.]*(-config)?$/.test(name);
    case 'crate':
      return false;
    default:
      return systemPackages.has(name.toLowerCase()) || /^python-?[\d.]*(libs|interp|-embed)?$/i.test(name);
  }
}

function isSystemHeader(name: string): boolean {
  const slash = name.indexOf('/');
  if (slash >= 0) return systemFolders.has(name.slice(0, slash)) || /^python\d/.test(name);
  // The C++ standard library's headers have no ending.
  if (/^[a-z_]+$/.test(name)) return true;
  if (plainHeaders.has(name.slice(0, -2)) || /^arm_|intrin\.h$/.test(name)) return true;
  return pythonObjectHeader.test(name);
}

/** The first word of a clue: `pybind11` for `pybind11/stl.h`, `foo` for `foo.h`. */
export function stemOf({ kind, name }: NamedClue): string {
  return normalizeName(kind === 'header' ? (name.split(/[/.]/, 1)[0] ?? '') : name);
}

/** The Python distribution that supplies what a clue names. */
export function pythonSupplierOf(clue: NamedClue): string | undefined {
  return clue.kind === 'soname' || clue.kind === 'crate' ? undefined : pythonSuppliers.get(stemOf(clue));
}
