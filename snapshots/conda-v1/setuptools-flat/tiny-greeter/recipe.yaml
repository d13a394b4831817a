schema_version: 1

context:
  version: "1.4.0"
  run_tests: false

package:
  name: tiny-greeter
  version: ${{ version }}

source:
  url: https://index.example/packages/source/t/tiny-greeter/tiny_greeter-${{ version }}.tar.gz
  sha256: d4e1bfc6f24a8515f6e1297e0ae0ea4a0d2bda8e2a33d55a345bb85d7c53c2e4

build:
  number: 0
  noarch: python
  script: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation
  python:
    entry_points:
      - greet = greeter.cli:main

requirements:
  host:
    - python ${{ python_min }}.*
    - pip
    - setuptools >=61
  run:
    - python >=${{ python_min }}
    - click >=8.0,<9

tests:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  - python:
      imports:
        - greeter
      pip_check: true
      python_version:
        - ${{ python_min }}.*
        - "*"
  - script:
      - greet --help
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
          - pytest
      files:
        source:
          - tests/

about:
  homepage: https://example.org/tiny.greeter
  summary: Greet people from the command line
  description: >-
    Tiny Greeter prints a greeting for each name that it is given. It is also a library,
    with one function, greet.
  license: MIT
  license_file:
    - LICENSE
  repository: https://github.com/example/tiny-greeter

extra:
  recipe-maintainers:
    - recipegen-packager
