"""`python -m schelling_fss` is the command `schelling-fss`."""

from schelling_fss.cli.main import main

main()
