schema_version: 1

context:
  version: "1.0.0"

package:
  name: roman-numbers
  version: ${{ version }}

source:
  url: https://index.example/packages/source/r/roman-numbers/roman_numbers-${{ version }}.tar.gz
  sha256: 824e99bfd7ced1553ebab10b7b8efcae9d3f409b67c10a6b2d404202629fdfa6

build:
  number: 0
  noarch: python
  script: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  host:
    - python ${{ python_min }}.*
    - pip
    - flit-core >=3.2,<4
  run:
    - python >=${{ python_min }}

tests:
  - python:
      imports:
        - romans
      pip_check: true
      python_version:
        - ${{ python_min }}.*
        - "*"

about:
  homepage: https://gitlab.com/example/roman-numbers
  summary: Write integers as Roman numerals.
  description: >-
    roman-numbers writes the integers from one to ten as Roman numerals, for clock faces and
    the headings of chapters.
  license: BSD-3-Clause
  license_file:
    - LICENSE
  repository: https://gitlab.com/example/roman-numbers

extra:
  recipe-maintainers:
    - recipegen-packager
