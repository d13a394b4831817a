{% set version = "0.6.3" %}

package:
  name: which-all
  version: {{ version }}

source:
  url: https://index.example/packages/source/w/which-all/which_all-{{ version }}.tar.gz
  sha256: dfc89e57351a70e23e66821d708e4b38a44c31095f2597a65302a1197d05d81a

build:
  number: 0
  noarch: python
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation
  entry_points:
    - which-all = which_all:main

requirements:
  host:
    - python {{ python_min }}
    - pip
    - pdm-backend
  run:
    - python >={{ python_min }}
    - packaging >=20

test:
  imports:
    - which_all
  requires:
    - python {{ python_min }}
    - pip
  commands:
    - pip check

about:
  home: https://example.org/which-all
  summary: Find every copy of a program on the PATH
  description: >-
    which-all walks the PATH and lists each executable of a given name, in the order in
    which a shell would try them.
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
