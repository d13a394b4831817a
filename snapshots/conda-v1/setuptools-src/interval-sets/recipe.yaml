# REVIEW: 2.0rc1 is a pre-release, which conda-forge keeps off its main label. Set
# channel_targets, or package a final release.

schema_version: 1

context:
  version: "2.0rc1"
  run_tests: false

package:
  name: interval-sets
  version: ${{ version }}

source:
  url: https://index.example/packages/source/i/interval-sets/interval_sets-${{ version }}.tar.gz
  sha256: f49c6b0b3cfd106de61a82142cf218fe3fb4d4c7b649dca15a4f7fdf86a974f5

build:
  number: 0
  noarch: python
  script: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  host:
    - python ${{ python_min }}.*
    - pip
    - setuptools >=77
    - wheel
  run:
    - python >=${{ python_min }}
    - attrs >=22.1

tests:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  - python:
      imports:
        - intervals
      pip_check: true
      python_version:
        - ${{ python_min }}.*
        - "*"
  - if: run_tests
    then:
      script:
        - python -m unittest discover -s tests
      requirements:
        run:
          - python ${{ python_min }}.*
      files:
        source:
          - tests/

about:
  homepage: https://example.org/interval-sets
  summary: Sets of numeric intervals
  description: >-
    interval-sets holds closed intervals and answers whether a number lies in any of them.
    It is built on attrs.
  license: BSD-3-Clause
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
