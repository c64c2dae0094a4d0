"""What each command of `sector` does. `cli.py` declares their arguments."""
