schema_version: 1

context:
  version: "0.3.post1"

package:
  name: python-slugs
  version: ${{ version }}

source:
  url: https://index.example/packages/source/p/python-slugs/python_slugs-${{ version }}.tar.gz
  sha256: 79620b4e5d42388d6803806e69ffaf6c32c5096aa478034b065690f7138150e2

build:
  number: 0
  noarch: python
  script:
    env:
      SETUPTOOLS_SCM_PRETEND_VERSION: ${{ version }}
    content:
      - ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  host:
    - python ${{ python_min }}.*
    - pip
    - setuptools >=64
    - setuptools-scm >=7
  run:
    - python >=${{ python_min }}

tests:
  - python:
      imports:
        - slugs
      pip_check: true
      python_version:
        - ${{ python_min }}.*
        - "*"

about:
  homepage: https://example.org/python-slugs
  summary: Turn titles into URL slugs
  description: >-
    This single module lowers a title and joins its words with hyphens, so that it can stand
    in a URL.
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
