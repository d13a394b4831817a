{% set version = "0.6" %}

package:
  name: wordcount
  version: "{{ version }}"

source:
  url: https://index.example/packages/source/w/wordcount/wordcount-{{ version }}.tar.gz
  sha256: a30c6faeb799721d7196d6b276ee253a332e899cb36f1b7e74f51a517319a601

build:
  number: 0
  # Not noarch: it installs scripts that are not entry points.
  script: {{ PYTHON }} -m pip install . -vv --no-deps --no-build-isolation

requirements:
  build:
    - python  # [build_platform != target_platform]
    - cross-python_{{ target_platform }}  # [build_platform != target_platform]
  host:
    - python
    - pip
    - setuptools
  run:
    - python
    - colorama  # [win]
    - six >=1.10

test:
  imports:
    - wordcount
  requires:
    - pip
  commands:
    - pip check

about:
  home: https://example.org/wordcount
  summary: A counter of the words in text files.
  description: >-
    WordCount splits its input at white space and tells how many words there are. It runs on
    every Python from 2.7 on.
  license: ISC
  license_file:
    - LICENSE

extra:
  recipe-maintainers:
    - recipegen-packager
