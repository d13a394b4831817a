schema_version: 1

context:
  version: "0.13.2"
  run_tests: false

package:
  name: date-phrases
  version: ${{ version }}

source:
  url: https://index.example/packages/source/d/date-phrases/date_phrases-${{ version }}.tar.gz
  sha256: 66f90484de8a66e5c400679bd51b91483b597766f22697d28323ab3b79450604

build:
  number: 0
  noarch: python
  script: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation
  python:
    entry_points:
      - say-date = phrases:main

requirements:
  host:
    - python ${{ python_min }}.*
    - pip
    - poetry-core >=1.0.0
  run:
    - python >=${{ python_min }},<4.0
    - python-dateutil >=2.8.2,<3.0.0
    - typing_extensions >=4

tests:
  # Upstream's tests are not run: recipes here usually check imports only.
  # Set run_tests to true to run them.
  - python:
      imports:
        - phrases
      pip_check: true
      python_version:
        - ${{ python_min }}.*
        - "*"
  - script:
      - say-date --help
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
          - pytest >=7.2
      files:
        source:
          - tests/

about:
  homepage: https://example.org/date-phrases
  summary: Say dates in plain words
  description: >-
    date-phrases reads a date in nearly any spelling and says on which day of the week it
    falls.
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
