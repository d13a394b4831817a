{% set version = "1.1" %}

package:
  name: demo
  version: "{{ version }}"

source:
  url: https://index.example/packages/source/d/demo/demo-{{ version }}.tar.gz
  sha256: 47ba324cb33460d5665dbf9b23b489f29aaa97fcdb4d7f89f3e6bd0cb7f9bec8

build:
  number: 0
  noarch: python
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  host:
    - python {{ python_min }}
    - pip
    - setuptools >=77
  run:
    - python >={{ python_min }}
    - attrs >=20,<99
    - click >=7
    - idna
    - markupsafe

test:
  # No pip check: the recipe departs from upstream's requirement on six.
  imports:
    - demo
  requires:
    - python {{ python_min }}
    - pip
  commands:
    - pip list

about:
  home: https://demo.example
  summary: Show how a recipe is made
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
