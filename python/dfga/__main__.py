"""The `dfga` command."""

import os
import signal
import sys

from dfga import _core


def main() -> int:
    # The command sees to signals itself, and expects them as a program gets them.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    return _core.run_command([os.fsencode(word) for word in sys.argv])


if __name__ == "__main__":
    sys.exit(main())
