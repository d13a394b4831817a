noarch_platforms:
  - linux_64
  - win_64
