"""`python -m sector_core` is the `sector` command."""

from sector_core.cli import main

if __name__ == "__main__":
    main()
