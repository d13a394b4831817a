# REVIEW: 0.1.0.dev3 is a pre-release, which conda-forge keeps off its main label. Set
# channel_targets, or package a final release.

schema_version: 1

context:
  version: "0.1.0.dev3"

package:
  name: byte-sizes
  version: ${{ version }}

source:
  url: https://index.example/packages/source/b/byte-sizes/byte_sizes-${{ version }}.tar.gz
  sha256: e1af27b4cf70a2ab8a6a93511013abd9e98af78b69ddfa308b00361718e6b589

build:
  number: 0
  noarch: python
  script: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  host:
    - python ${{ python_min }}.*
    - pip
    - uv-build >=0.8,<1
  run:
    - python >=${{ python_min }}

tests:
  - python:
      imports:
        - byte_sizes
      pip_check: true
      python_version:
        - ${{ python_min }}.*
        - "*"

about:
  homepage: https://example.org/byte-sizes
  summary: Format numbers of bytes for people
  description: >-
    byte-sizes turns a count of bytes into a short text in kibibytes, for progress bars and
    listings.
  license: ISC
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
