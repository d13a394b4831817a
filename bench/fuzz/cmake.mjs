import { installedByCMake, readCMake } from '../../src/interpreters/cmake/index.js';
import { findingsOf } from '../../src/needs/detectors/build-run/index.js';
import { memoryTree } from '../../test/helpers/memory-tree.js';

export const seeds = [
  'project(a VERSION 1 LANGUAGES C)\noption(USE_SYSTEM "" OFF)\nif(NOT (USE_SYSTEM AND A MATCHES "^a.*|b") OR 1 LESS 2)\nFetchContent_Declare(z URL u)\nFetchContent_MakeAvailable(z)\nelseif(TARGET a::b)\nelse()\nfind_package(Z 1.2 REQUIRED COMPONENTS a)\nendif() #[[ c ]]',
  'set(CMAKE_MODULE_PATH .)\nmacro(m a)\ncmake_parse_arguments(P "X" "Y" "Z" ${ARGN})\nlist(APPEND l "${${a}}\\n" [=[b]=])\nendmacro()\nforeach(i RANGE 3)\nm(l Y ${i})\nstring(REPLACE "a" "${l}" l ${l})\nendforeach()\nfind_package(Z)',
  'file(GLOB_RECURSE s *.txt)\npybind11_add_module(m ${s})\ntarget_link_libraries(m PRIVATE m z -DA="b c")\nwhile(i LESS 3)\nmath(EXPR i "${i}+1")\nendwhile()\npkg_check_modules(P a>=1)\ninstall(TARGETS m LIBRARY DESTINATION a)\nadd_subdirectory(sub)',
];

export function run(text) {
  const half = text.slice(0, text.length >> 1);
  const tree = memoryTree({ 'CMakeLists.txt': text, 'sub/CMakeLists.txt': half, 'FindZ.cmake': text });
  installedByCMake(tree, '');
  findingsOf({
    read: (settings) => readCMake(tree, '', settings),
    spell: (configSettings) => ({ configSettings }),
  });
}
