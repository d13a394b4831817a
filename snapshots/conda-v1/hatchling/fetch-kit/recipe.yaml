schema_version: 1

context:
  version: "0.28.1"
  run_tests: false

package:
  name: fetch-kit
  version: ${{ version }}

source:
  url: https://index.example/packages/source/f/fetch-kit/fetch_kit-${{ version }}.tar.gz
  sha256: d4bc1a25f5edf1dafe8f30a0a0282df8769e74232f17211baaffe63c8bec2dfb

build:
  number: 0
  noarch: python
  script: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation
  python:
    entry_points:
      - fetch-kit = fetch_kit:main

requirements:
  host:
    - python ${{ python_min }}.*
    - pip
    - hatchling >=1.27
  run:
    - python >=${{ python_min }}
    - if: win
      then: colorama
    - idna >=2.8,<4,!=3.0.0
    - packaging >=23
    - tomli >=1.1
    - if: unix
      then: __unix
    - if: win
      then: __win

tests:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  - python:
      imports:
        - fetch_kit
      pip_check: true
      python_version:
        - ${{ python_min }}.*
        - "*"
  - script:
      - fetch-kit --help
    requirements:
      run:
        - python ${{ python_min }}.*
  - if: run_tests
    then:
      script:
        - python -m pytest tests
      requirements:
        run:
          - python ${{ python_min }}.*
          - pytest >=7
          - pytest-mock
      files:
        source:
          - tests/

about:
  homepage: https://example.org/fetch-kit
  summary: Helpers for building and checking URLs
  description: >-
    fetch-kit builds URLs from their parts and encodes international host names, so that a
    program can check an address before it fetches anything.
  license: MIT
  license_file:
    - LICENSE
  documentation: https://docs.example.org/fetch-kit
  repository: https://github.com/example/fetch-kit

extra:
  recipe-maintainers:
    - recipegen-packager
