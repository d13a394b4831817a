import subprocess

from crcsum import crc32


def test_check_value():
    assert crc32(b"123456789") == 0xCBF43926


def test_agrees_with_gpg(tmp_path):
    command = ["gpg", "--homedir", tmp_path, "--print-md", "CRC32"]
    printed = subprocess.check_output(command, input=b"hello")
    assert int(printed, 16) == crc32(b"hello")
