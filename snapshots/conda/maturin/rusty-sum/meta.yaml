{% set version = "0.21.0" %}

package:
  name: rusty-sum
  version: {{ version }}

source:
  url: https://index.example/packages/source/r/rusty-sum/rusty_sum-{{ version }}.tar.gz
  sha256: 49c43d224ecd9d6238a00292987438937d693f302236c6ed9aa8e1baac172196

build:
  number: 0
  script:
    - cargo-bundle-licenses --format yaml --output THIRDPARTY.yml
    - {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  build:
    - python  # [build_platform != target_platform]
    - cross-python_{{ target_platform }}  # [build_platform != target_platform]
    - maturin >=1.2,<2  # [build_platform != target_platform]
    - {{ compiler('c') }}
    - {{ compiler('rust') }}
    - {{ stdlib('c') }}
    - cargo-bundle-licenses
  host:
    - python
    - pip
    - maturin >=1.2,<2
  run:
    - python

test:
  imports:
    - rusty_sum
    - rusty_sum._native  # [linux]
  requires:
    - pip
  commands:
    - pip check

about:
  home: https://example.org/rusty-sum
  summary: Add integers in Rust
  description: >-
    rusty-sum adds up a list of integers in a module that is written in Rust and bound with
    PyO3.
  license: MIT
  license_file:
    - LICENSE
    - THIRDPARTY.yml

extra:
  recipe-maintainers:
    - recipegen-packager
