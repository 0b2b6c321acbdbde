"""`python -m sat_experiments` is `satx`."""

import sys

from .cli import main

sys.exit(main())
