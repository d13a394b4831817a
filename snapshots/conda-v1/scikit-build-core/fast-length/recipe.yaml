schema_version: 1

context:
  version: "0.4.0"

package:
  name: fast-length
  version: ${{ version }}

source:
  url: https://index.example/packages/source/f/fast-length/fast_length-${{ version }}.tar.gz
  sha256: 4dccf9013db6f09e285c5dea3016359b7f350680e323c2a527d7ba183a3d27e9

build:
  number: 0
  script: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  build:
    - if: build_platform != target_platform
      then:
        - python
        - cross-python_${{ target_platform }}
    - ${{ compiler('cxx') }}
    - ${{ stdlib('c') }}
    - cmake
    - ninja
  host:
    - python
    - pip
    - scikit-build-core >=0.10
  run:
    - python

tests:
  - python:
      imports:
        - fast_length
        - if: linux
          then: fast_length._core
      pip_check: true

about:
  homepage: https://example.org/fast-length
  summary: Measure text in bytes, in C++
  description: >-
    fast-length tells how many bytes a string takes in UTF-8, through a C++ module that
    CMake builds.
  license: BSD-3-Clause
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
