{% set version = "0.3.0.20250101" %}

package:
  name: types-slugs
  version: {{ version }}

source:
  url: https://index.example/packages/source/t/types-slugs/types_slugs-{{ version }}.tar.gz
  sha256: e6004934f530336ba2cfd94b1728cc16b07b6d68b1559c9ba5c47567b08bf165

build:
  number: 0
  noarch: python
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  host:
    - python {{ python_min }}
    - pip
    - setuptools
  run:
    - python >={{ python_min }}

test:
  requires:
    - python {{ python_min }}
    - pip
  commands:
    - pip check

about:
  home: https://example.org/types-slugs
  summary: Typing stubs for slugs
  description: >-
    This package gives type checkers the signatures of the slugs module. It holds no code
    that runs.
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
