schema_version: 1

context:
  version: "1.2.0"

package:
  name: text-width
  version: ${{ version }}

source:
  url: https://index.example/packages/source/t/text-width/text_width-${{ version }}.tar.gz
  sha256: b8574aebc5aba7f4ed56b164e6269801ac70fe65d1cf6517c8bd00882c54e384

build:
  number: 0
  script:
    - if: unix
      then: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation -Csetup-args=${MESON_ARGS// / -Csetup-args=}
    - if: win
      then: ${{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  build:
    - if: build_platform != target_platform
      then:
        - python
        - cross-python_${{ target_platform }}
    - ${{ compiler('c') }}
    - ${{ stdlib('c') }}
    - ninja
  host:
    - python
    - pip
    - meson-python >=0.15
  run:
    - python

tests:
  - python:
      imports:
        - text_width
        - if: linux
          then: text_width._width
      pip_check: true

about:
  homepage: https://example.org/text-width
  summary: Measure text in bytes, in C
  description: >-
    text-width tells how many bytes a string takes in UTF-8. The counting is done by a small
    C module.
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
