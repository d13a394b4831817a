{% set version = "3.1" %}

package:
  name: acme-units
  version: "{{ version }}"

source:
  url: https://index.example/packages/source/a/acme-units/acme_units-{{ version }}.tar.gz
  sha256: 60e293f71967cfd4f429f265c8df84385ce22be0089c8ccc56e2d2df29d7edd9

build:
  number: 0
  noarch: python
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  host:
    - python {{ python_min }}
    - pip
    - setuptools >=61
  run:
    - python >={{ python_min }}

test:
  imports:
    - acme.units
  requires:
    - python {{ python_min }}
    - pip
  commands:
    - pip check

about:
  home: https://example.org/acme.units
  summary: Units of length for the acme namespace
  description: >-
    This package converts between metres and feet. It installs into the acme namespace,
    which it shares with other distributions.
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
