import click

from ._crc import crc32


@click.command()
@click.argument("files", nargs=-1, type=click.File("rb"))
def main(files):
    """Print the CRC-32 of each file."""
    for file in files:
        click.echo(f"{crc32(file.read()):08x}  {file.name}")
