schema_version: 1

context:
  version: "2.3.1"
  run_tests: false

package:
  name: zcheck
  version: ${{ version }}

source:
  url: https://index.example/packages/source/z/zcheck/zcheck-${{ version }}.tar.gz
  sha256: 18f110bc06f0ca6bb8b0ccd84d3310118a2fc189115ef6006f021c2fd3c05ac0

build:
  number: 0
  script: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  build:
    - if: build_platform != target_platform
      then:
        - python
        - cross-python_${{ target_platform }}
    - ${{ compiler('c') }}
    - ${{ stdlib('c') }}
  host:
    - python
    - pip
    - setuptools >=61
    - zlib
  run:
    - python

tests:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  - python:
      imports:
        - zcheck
        - if: linux
          then: zcheck._crc
      pip_check: true
  - if: run_tests
    then:
      script:
        - python -m pytest tests
      requirements:
        run:
          - python
          - pytest
      files:
        source:
          - tests/

about:
  homepage: https://example.org/zcheck
  summary: CRC-32 checksums of text, from zlib
  description: >-
    zcheck computes the CRC-32 checksum of a string by calling the system's zlib from a C
    extension.
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
