{% set version = "1.2.0" %}

package:
  name: text-width
  version: {{ version }}

source:
  url: https://index.example/packages/source/t/text-width/text_width-{{ version }}.tar.gz
  sha256: b8574aebc5aba7f4ed56b164e6269801ac70fe65d1cf6517c8bd00882c54e384

build:
  number: 0
  script:
    - {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation -Csetup-args=${MESON_ARGS// / -Csetup-args=}  # [unix]
    - {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation  # [win]

requirements:
  build:
    - python  # [build_platform != target_platform]
    - cross-python_{{ target_platform }}  # [build_platform != target_platform]
    - {{ compiler('c') }}
    - {{ stdlib('c') }}
    - ninja
  host:
    - python
    - pip
    - meson-python >=0.15
  run:
    - python

test:
  imports:
    - text_width
    - text_width._width  # [linux]
  requires:
    - pip
  commands:
    - pip check

about:
  home: https://example.org/text-width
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
