"""`python -m checker` is the `linegate` command."""

from checker.cli import command

if __name__ == "__main__":
    command()
