{% set version = "5.0" %}

package:
  name: big-factorial
  version: "{{ version }}"

source:
  url: https://index.example/packages/source/b/big-factorial/big_factorial-{{ version }}.tar.gz
  sha256: e6959af29743c19ae21780b68d220787c3cb27cd2bd98a3c3e3fc77a8b7b78d2

build:
  number: 0
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  build:
    - python  # [build_platform != target_platform]
    - cross-python_{{ target_platform }}  # [build_platform != target_platform]
    - {{ compiler('c') }}
    - {{ stdlib('c') }}
    - pkg-config
  host:
    - python
    - pip
    - setuptools >=61
    - gmp
    - gmp >=6.1
    - libiconv  # [osx]
  run:
    - python
    - git

test:
  imports:
    - big_factorial
  requires:
    - pip
  commands:
    - pip check

about:
  home: https://example.org/big-factorial
  summary: Count the digits of large factorials with GMP
  description: >-
    big-factorial computes a factorial with the GNU multiple precision library and counts
    its decimal digits.
  license: MIT
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
