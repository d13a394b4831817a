{% set version = "1.4.0" %}
{% set run_tests = false %}

package:
  name: tiny-greeter
  version: {{ version }}

source:
  url: https://index.example/packages/source/t/tiny-greeter/tiny_greeter-{{ version }}.tar.gz
  sha256: d4e1bfc6f24a8515f6e1297e0ae0ea4a0d2bda8e2a33d55a345bb85d7c53c2e4

build:
  number: 0
  noarch: python
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation
  entry_points:
    - greet = greeter.cli:main

requirements:
  host:
    - python {{ python_min }}
    - pip
    - setuptools >=61
  run:
    - python >={{ python_min }}
    - click >=8.0,<9

test:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  imports:
    - greeter
{% if run_tests %}
  source_files:
    - tests
{% endif %}
  requires:
    - python {{ python_min }}
    - pip
{% if run_tests %}
    - pytest
{% endif %}
  commands:
    - pip check
    - greet --help
{% if run_tests %}
    - python -m pytest tests
{% endif %}

about:
  home: https://example.org/tiny.greeter
  summary: Greet people from the command line
  description: >-
    Tiny Greeter prints a greeting for each name that it is given. It is also a library,
    with one function, greet.
  license: MIT
  license_file:
    - LICENSE
  dev_url: https://github.com/example/tiny-greeter

extra:
  recipe-maintainers:
    - recipegen-packager
