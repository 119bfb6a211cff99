import sys

from sumogate.cli import main

sys.exit(main())
