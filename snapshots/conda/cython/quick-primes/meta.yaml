{% set version = "1.1.0" %}
{% set run_tests = false %}

package:
  name: quick-primes
  version: {{ version }}

source:
  url: https://index.example/packages/source/q/quick-primes/quick_primes-{{ version }}.tar.gz
  sha256: 9efebe1dc2edf9732fc2e8e16d9b900338b9bf87de9d00291636d9cf09e0e67a

build:
  number: 0
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  build:
    - python  # [build_platform != target_platform]
    - cross-python_{{ target_platform }}  # [build_platform != target_platform]
    - cython >=3.0  # [build_platform != target_platform]
    - {{ compiler('c') }}
    - {{ stdlib('c') }}
  host:
    - python
    - pip
    - cython >=3.0
    - setuptools >=61
  run:
    - python

test:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  imports:
    - quick_primes
    - quick_primes._trial  # [linux]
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
  home: https://example.org/quick-primes
  summary: Test integers for primality, in Cython
  description: >-
    quick-primes says whether an integer is prime, by trial division in a loop that Cython
    compiles.
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
