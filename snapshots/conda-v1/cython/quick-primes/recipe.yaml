schema_version: 1

context:
  version: "1.1.0"
  run_tests: false

package:
  name: quick-primes
  version: ${{ version }}

source:
  url: https://index.example/packages/source/q/quick-primes/quick_primes-${{ version }}.tar.gz
  sha256: 9efebe1dc2edf9732fc2e8e16d9b900338b9bf87de9d00291636d9cf09e0e67a

build:
  number: 0
  script: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  build:
    - if: build_platform != target_platform
      then:
        - python
        - cross-python_${{ target_platform }}
        - cython >=3.0
    - ${{ compiler('c') }}
    - ${{ stdlib('c') }}
  host:
    - python
    - pip
    - cython >=3.0
    - setuptools >=61
  run:
    - python

tests:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  - python:
      imports:
        - quick_primes
        - if: linux
          then: quick_primes._trial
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
  homepage: https://example.org/quick-primes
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
