from setuptools import Extension, setup

setup(ext_modules=[Extension("crcsum._crc", ["src/crcsum/_crc.c"], libraries=["z"])])
