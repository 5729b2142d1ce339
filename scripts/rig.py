"""What the scripts that drive a whole maemi share: a terminal, a home of its own and the sound card."""
import argparse
import os
import pty
import select
import subprocess
import sys
import tempfile
import termios
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

SCRIPTS = Path(__file__).resolve().parent
ROOT = SCRIPTS.parent


class Terminal:
    """A command on a pseudo-terminal of so many rows and columns."""

    def __init__(self, command: Sequence[str | Path], size: tuple[int, int] = (40, 120)) -> None:
        self.master, self.line = pty.openpty()
        termios.tcsetwinsize(self.line, size)
        self.process = subprocess.Popen(command, stdin=self.line, stdout=self.line, stderr=self.line)

    def press(self, key: bytes) -> None:
        os.write(self.master, key)

    def read(self, seconds: float, until: bytes = b"") -> bytes:
        """Take what it draws for some `seconds`, or `until` it has drawn that."""
        end, seen = time.monotonic() + seconds, b""
        while (left := end - time.monotonic()) > 0 and not (until and until in seen):
            if select.select([self.master], [], [], left)[0]:
                seen += os.read(self.master, 1 << 16)
        return seen

    def kill(self) -> None:
        self.process.kill()
        self.process.wait()
        os.close(self.master)
        os.close(self.line)


@contextmanager
def own_home() -> Iterator[Path]:
    """A folder that takes all the settings, journals and sockets of what is started from here on."""
    with tempfile.TemporaryDirectory() as home:
        os.environ.update({f"XDG_{kind.upper()}_HOME": f"{home}/{kind}" for kind in ["config", "data", "state"]})
        os.environ.update(XDG_RUNTIME_DIR=home, TERM="xterm-256color")
        yield Path(home)


def on_sound_card(parser: argparse.ArgumentParser) -> argparse.Namespace:
    """Parse the arguments with a `--maemi`, and start this script again on the pretend sound card."""
    parser.add_argument("--maemi", default=ROOT / "target/release/maemi", type=lambda path: Path(path).resolve(),
                        help="the binary; by default the one that scripts/run builds")
    args = parser.parse_args()
    if not args.maemi.is_file():
        parser.error(f"{args.maemi} is missing; build it with `cargo build --release`")
    if "SOUND_CARD" not in os.environ:
        card = SCRIPTS / "with-sound-card"
        os.execv(card, [card, "--", sys.executable, *sys.argv])
    return args
