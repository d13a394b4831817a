{% set version = "0.9.2" %}
{% set run_tests = false %}

package:
  name: yaml-tidy
  version: {{ version }}

source:
  url: https://index.example/packages/source/y/yaml-tidy/yaml_tidy-{{ version }}.tar.gz
  sha256: fcd66a8cff2b1d33e744b58bca645c002143b5184e9bb62868250e0973ccad55

build:
  number: 0
  noarch: python
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation
  entry_points:
    - yaml-tidy = yaml_tidy:main

requirements:
  host:
    - python {{ python_min }}
    - pip
    - setuptools
  run:
    - python >={{ python_min }}
    - pyyaml >=5.1

test:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  imports:
    - yaml_tidy
{% if run_tests %}
  source_files:
    - tests
    - setup.cfg
{% endif %}
  requires:
    - python {{ python_min }}
    - pip
{% if run_tests %}
    - pytest >=7
{% endif %}
  commands:
    - pip check
    - yaml-tidy --help
{% if run_tests %}
    - python -m pytest tests -o addopts=
{% endif %}

about:
  home: https://example.org/yaml-tidy
  summary: Sort the keys of YAML files
  description: >-
    yaml-tidy reads a YAML document and writes it again with its keys in order, so that two
    versions are easy to compare.
  license: BSD-2-Clause
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
