{% set version = "2.3.1" %}
{% set run_tests = false %}

package:
  name: zcheck
  version: {{ version }}

source:
  url: https://index.example/packages/source/z/zcheck/zcheck-{{ version }}.tar.gz
  sha256: 18f110bc06f0ca6bb8b0ccd84d3310118a2fc189115ef6006f021c2fd3c05ac0

build:
  number: 0
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  build:
    - python  # [build_platform != target_platform]
    - cross-python_{{ target_platform }}  # [build_platform != target_platform]
    - {{ compiler('c') }}
    - {{ stdlib('c') }}
  host:
    - python
    - pip
    - setuptools >=61
    - zlib
  run:
    - python

test:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  imports:
    - zcheck
    - zcheck._crc  # [linux]
{% if run_tests %}
  source_files:
    - tests
{% endif %}
  requires:
    - pip
{% if run_tests %}
    - pytest
{% endif %}
  commands:
    - pip check
{% if run_tests %}
    - python -m pytest tests
{% endif %}

about:
  home: https://example.org/zcheck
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
