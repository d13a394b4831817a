{% set version = "0.28.1" %}
{% set run_tests = false %}

package:
  name: fetch-kit
  version: {{ version }}

source:
  url: https://index.example/packages/source/f/fetch-kit/fetch_kit-{{ version }}.tar.gz
  sha256: d4bc1a25f5edf1dafe8f30a0a0282df8769e74232f17211baaffe63c8bec2dfb

build:
  number: 0
  noarch: python
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation
  entry_points:
    - fetch-kit = fetch_kit:main

requirements:
  host:
    - python {{ python_min }}
    - pip
    - hatchling >=1.27
  run:
    - python >={{ python_min }}
    - colorama  # [win]
    - idna >=2.8,<4,!=3.0.0
    - packaging >=23
    - tomli >=1.1
    - __unix  # [unix]
    - __win  # [win]

test:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  imports:
    - fetch_kit
{% if run_tests %}
  source_files:
    - tests
{% endif %}
  requires:
    - python {{ python_min }}
    - pip
{% if run_tests %}
    - pytest >=7
    - pytest-mock
{% endif %}
  commands:
    - pip check
    - fetch-kit --help
{% if run_tests %}
    - python -m pytest tests
{% endif %}

about:
  home: https://example.org/fetch-kit
  summary: Helpers for building and checking URLs
  description: >-
    fetch-kit builds URLs from their parts and encodes international host names, so that a
    program can check an address before it fetches anything.
  license: MIT
  license_file:
    - LICENSE
  doc_url: https://docs.example.org/fetch-kit
  dev_url: https://github.com/example/fetch-kit

extra:
  recipe-maintainers:
    - recipegen-packager
